#include "app/application.h"

#include "io/installation.h"

int main(int argc, char **argv) {
  layby_use_locale();
  g_set_application_name("Layby");

  g_autoptr(LaybyApplication) application = layby_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
