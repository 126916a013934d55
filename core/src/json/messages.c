#include "json/messages.h"

#include <stdlib.h>
#include <string.h>

static void write_span(bf_writer *out, const char *key, const char *text, size_t length) {
  char span[sizeof((bf_error *)0)->message] = "";
  memcpy(span, text, length < sizeof span ? length : sizeof span - 1);
  bf_write_string(out, key, span);
}

/* "demands[0].source" as ["demands", 0, "source"]. */
static void write_steps(bf_writer *out, const char *path, const char *end) {
  bf_write_open(out, "path", '[');
  for (const char *stop; path < end; path = stop + 1) {
    for (stop = path; stop < end && !strchr(".[]", *stop);)
      stop++;
    if (stop < end && *stop == ']')
      bf_write_number(out, nullptr, (double)strtol(path, nullptr, 10));
    else if (stop > path)
      write_span(out, nullptr, path, (size_t)(stop - path));
  }
  bf_write_close(out, ']');
}

static void write_parts(bf_writer *out, const char *key, const char *text,
                        const bf_mentions *mentions) {
  int32_t done = 0;
  bf_write_open(out, key, '[');
  for (int32_t i = 0; mentions && i < mentions->count; i++) {
    bf_mention mention = mentions->items[i];
    /* A caller may have reworded the message. */
    if (mention.start < done || mention.end < mention.start || (size_t)mention.end > strlen(text))
      break;
    if (mention.start > done)
      write_span(out, nullptr, text + done, (size_t)(mention.start - done));
    bf_write_open(out, nullptr, '{');
    write_span(out, "text", text + mention.start, (size_t)(mention.end - mention.start));
    if (mention.node >= 0)
      bf_write_number(out, "node", mention.node);
    else
      write_steps(out, text + mention.start, text + mention.end);
    bf_write_close(out, '}');
    done = mention.end;
  }
  if ((size_t)done < strlen(text))
    bf_write_string(out, nullptr, text + done);
  bf_write_close(out, ']');
}

void bf_write_warnings(bf_writer *out, const bf_scenario *scenario, char **warnings,
                       const bf_mentions *mentions, int32_t count) {
  bf_write_open(out, "warnings", '[');
  for (int32_t i = 0; i < scenario->warning_count; i++)
    bf_write_string(out, nullptr, scenario->warnings[i]);
  for (int32_t i = 0; i < count; i++)
    bf_write_string(out, nullptr, warnings[i]);
  bf_write_close(out, ']');
  if (scenario->warning_count + count == 0)
    return;
  bf_write_open(out, "warningParts", '[');
  for (int32_t i = 0; i < scenario->warning_count; i++)
    write_parts(out, nullptr, scenario->warnings[i], nullptr);
  for (int32_t i = 0; i < count; i++)
    write_parts(out, nullptr, warnings[i], mentions ? &mentions[i] : nullptr);
  bf_write_close(out, ']');
}

char *bf_error_json(const bf_error *error) {
  static const char DEMANDS[] = "demands[";
  bf_writer out = {};
  bf_write_open(&out, nullptr, '{');
  bf_write_open(&out, "error", '{');
  bf_write_string(&out, "code", bf_status_code(error->status));
  bf_write_string(&out, "message", error->message);
  bf_write_string(&out, "path", error->path);
  if (error->mentions.count > 0)
    write_parts(&out, "parts", error->message, &error->mentions);
  if (strncmp(error->path, DEMANDS, strlen(DEMANDS)) == 0)
    bf_write_number(&out, "demand", (double)strtol(error->path + strlen(DEMANDS), nullptr, 10));
  if (error->status == BF_INFEASIBLE) {
    bf_write_bool(&out, "proved", error->proved);
    if (error->least_k != BF_NO_BUDGET)
      bf_write_number(&out, "leastK", error->least_k);
    if (error->least_k_bound != BF_NO_BUDGET)
      bf_write_number(&out, "leastKBound", error->least_k_bound);
    bf_write_string(&out, "limit", error->limit);
    if (error->least_limit > 0)
      bf_write_number(&out, "leastLimit", error->least_limit);
    if (error->routing)
      bf_write_string(&out, "routing", error->routing);
  }
  bf_write_close(&out, '}');
  bf_write_close(&out, '}');
  return bf_writer_finish(&out);
}
