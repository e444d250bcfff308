/* libFuzzer's entry points. One program serves every reader: LAYBY_FUZZ names which. */
#include "fuzz/targets.h"

#include <stdint.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const LaybyFuzzTarget *target = layby_fuzz_targets;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  while (target->name && g_strcmp0(target->name, g_getenv("LAYBY_FUZZ")) != 0)
    target++;
  if (!target->name)
    g_error("Set LAYBY_FUZZ to the name of a folder in tests/fuzz/inputs.");
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autoptr(GBytes) input = g_bytes_new(data, size);
  target->read(input);
  return 0;
}
