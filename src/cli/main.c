#include "cli/cli.h"

#include "io/installation.h"

int main(int argc, char **argv) {
  layby_use_locale();
  return layby_cli_main(argc, argv);
}
