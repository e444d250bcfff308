#pragma once
#include <glib.h>
#define TUNE(name, value)                                                                          \
  ({                                                                                               \
    static double v_ = -1e99;                                                                      \
    if (G_UNLIKELY(v_ == -1e99))                                                                   \
      v_ = g_getenv("T_" name) ? g_ascii_strtod(g_getenv("T_" name), NULL) : (value);              \
    v_;                                                                                            \
  })
