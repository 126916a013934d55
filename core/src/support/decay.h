#ifndef BF_SUPPORT_DECAY_H
#define BF_SUPPORT_DECAY_H

/* exp(−x) for x ≥ 0, to about 13 digits. It uses only + × and ÷, because the last digit of a C
 * library's exp differs between platforms, and a seed must give one network everywhere. */
static inline double bf_decay(double x) {
  if (!(x < 700))
    return 0;
  int halvings = 0;
  for (; x > 0.25; halvings++)
    x *= 0.5;
  double value = 1;
  for (int term = 12; term > 0; term--)
    value = 1 - x * value * (1.0 / term);
  for (; halvings > 0; halvings--)
    value *= value;
  return value;
}

#endif
