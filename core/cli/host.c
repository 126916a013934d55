// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): POSIX names it so.
#define _XOPEN_SOURCE 700

#include "host.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

enum { CANNOT_RUN = 127, LONGEST_PATH = 4096 };

static volatile sig_atomic_t interrupted;

FILE *host_open(const char *file) {
  return fopen(file, "rb");
}

static void note_interrupt(int number) {
  interrupted = 1;
  signal(number, SIG_DFL);
}

void host_catch_interrupt(bool catching) {
  signal(SIGINT, catching ? note_interrupt : SIG_DFL);
}

bool host_was_interrupted() {
  return interrupted;
}

bool host_has_terminal() {
  return isatty(2);
}

#ifdef _WIN32

/* Arguments and file names are in UTF-8 here too: cmake/utf-8.manifest asks for that. */

static UINT console_code_page;

static void restore_console() {
  fflush(stdout);
  SetConsoleOutputCP(console_code_page);
}

void host_start(const char *) {
  /* As text, a workbook would end at its first Ctrl-Z, and a page's script would lose its hash. */
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
  console_code_page = GetConsoleOutputCP();
  if (SetConsoleOutputCP(CP_UTF8))
    atexit(restore_console);
}

/* tmpfile would write to the drive's root, which few users may do. "D" deletes it on closing. */
static FILE *temporary_file() {
  char folder[LONGEST_PATH], path[LONGEST_PATH];
  bool is_named = GetTempPathA(sizeof folder, folder) && GetTempFileNameA(folder, "bf", 0, path);
  return is_named ? fopen(path, "w+bD") : nullptr;
}

/* Beside this program, or above it in a build's folder "native". What npm puts on the PATH under
 * that name is a shell script. */
static bool find_converter(const char *name, char path[LONGEST_PATH]) {
  char own[LONGEST_PATH];
  DWORD length = GetModuleFileNameA(nullptr, own, sizeof own);
  for (char *slash; length > 0 && length < sizeof own && (slash = strrchr(own, '\\'));) {
    *slash = '\0';
    if (snprintf(path, LONGEST_PATH, "%s\\%s", own, name) < LONGEST_PATH && _access(path, 0) == 0)
      return true;
    slash = strrchr(own, '\\');
    if (!slash || strcmp(slash, "\\native") != 0)
      break;
  }
  return false;
}

/* On the PATH only: Windows would try the current folder first. */
static bool find_node(char path[LONGEST_PATH]) {
  const char *folders = getenv("PATH");
  DWORD length =
      folders ? SearchPathA(folders, "node.exe", nullptr, LONGEST_PATH, path, nullptr) : 0;
  return length > 0 && length < LONGEST_PATH;
}

/* A program gets one line and splits it itself. Backslashes are doubled only before a quote.
 * Writes at most twice the word's length and three more, and returns the new end. */
static char *append_quoted(char *end, const char *word) {
  *end++ = '"';
  for (; *word; word++) {
    char next = word[strspn(word, "\\")];
    if (next == '"' || next == '\0')
      *end++ = '\\';
    *end++ = *word;
  }
  *end++ = '"';
  *end++ = ' ';
  return end;
}

static HANDLE inherited(FILE *stream) {
  HANDLE handle = (HANDLE)_get_osfhandle(_fileno(stream));
  SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  return handle;
}

static int run_converter(char **words, FILE *input, FILE *output) {
  char node[LONGEST_PATH], converter[LONGEST_PATH];
  if (!find_node(node) || !find_converter(words[0], converter))
    return CANNOT_RUN;
  size_t size = 2 * (strlen(node) + strlen(converter)) + 6;
  for (char **word = words + 1; *word; word++)
    size += 2 * strlen(*word) + 3;
  char *line = malloc(size);
  if (!line)
    return CANNOT_RUN;
  char *end = append_quoted(append_quoted(line, node), converter);
  for (char **word = words + 1; *word; word++)
    end = append_quoted(end, *word);
  end[-1] = '\0';

  STARTUPINFOA streams = {.cb = sizeof streams,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = inherited(input),
                          .hStdOutput = inherited(output),
                          .hStdError = inherited(stderr)};
  PROCESS_INFORMATION child;
  DWORD status = CANNOT_RUN;
  if (CreateProcessA(node, line, nullptr, nullptr, TRUE, 0, nullptr, nullptr, &streams, &child)) {
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
  }
  free(line);
  return (int)status;
}

#else

static const char *own_name = "";

void host_start(const char *program) {
  own_name = program;
}

static FILE *temporary_file() {
  return tmpfile();
}

/* Tries beside this program, above it in a build's folder "native", and on the PATH. */
static void become_converter(char **words) {
  char *own = realpath("/proc/self/exe", nullptr);
  if (!own && strchr(own_name, '/'))
    own = realpath(own_name, nullptr);
  for (char *slash; own && (slash = strrchr(own, '/'));) {
    char path[LONGEST_PATH];
    *slash = '\0';
    if (snprintf(path, sizeof path, "%s/%s", own, words[0]) < LONGEST_PATH)
      execv(path, words);
    slash = strrchr(own, '/');
    if (!slash || strcmp(slash, "/native") != 0)
      break;
  }
  free(own);
  execvp(words[0], words);
}

static int run_converter(char **words, FILE *input, FILE *output) {
  pid_t child = fork();
  if (child == 0) {
    if (dup2(fileno(input), 0) >= 0 && dup2(fileno(output), 1) >= 0)
      become_converter(words);
    _exit(CANNOT_RUN);
  }
  if (child < 0)
    return CANNOT_RUN;
  int status;
  while (waitpid(child, &status, 0) < 0)
    if (errno != EINTR)
      return CANNOT_RUN;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

#endif

/* Temporary files, unlike two pipes, cannot leave each side waiting for the other. */
FILE *host_convert(const char *task, char **arguments, const char *input, size_t length,
                   int *status) {
  size_t count = 0;
  while (arguments[count])
    count++;
  char **words = (char **)calloc(count + 3, sizeof *words);
  FILE *in = temporary_file(), *out = temporary_file();
  *status = CANNOT_RUN;
  if (words && in && out && fwrite(input, 1, length, in) == length && fseek(in, 0, SEEK_SET) == 0) {
    words[0] = "beamfork-convert";
    words[1] = (char *)task;
    memcpy((void *)(words + 2), (void *)arguments, count * sizeof *words);
    *status = run_converter(words, in, out);
  }
  free((void *)words);
  if (in)
    fclose(in);
  if (out && (*status == CANNOT_RUN || fseek(out, 0, SEEK_SET) != 0)) {
    fclose(out);
    return nullptr;
  }
  return out;
}
