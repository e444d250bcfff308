#include "model/error.h"

GQuark layby_error_quark(void) {
  return g_quark_from_static_string("layby-error");
}
