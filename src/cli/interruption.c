/* Ctrl+C as a GCancellable. A signal handler may do next to nothing, so it only wakes a thread. */
#include "cli/cli.h"

#include <semaphore.h>
#include <signal.h>

static sem_t interrupted;

static void on_signal(int number) {
  sem_post(&interrupted);
}

static gpointer wait_for_signal(gpointer cancellable) {
  while (sem_wait(&interrupted) != 0)
    continue;
  g_cancellable_cancel(cancellable);

  /* `timeout` and some terminals send one interruption twice over. */
  g_usleep(G_USEC_PER_SEC / 2);
  signal(SIGINT, SIG_DFL);
  signal(SIGTERM, SIG_DFL);
  return NULL;
}

GCancellable *layby_interruption(void) {
  static GCancellable *cancellable;
  if (cancellable)
    return cancellable;
  cancellable = g_cancellable_new();
  sem_init(&interrupted, 0, 0);
  g_thread_unref(g_thread_new("interruption", wait_for_signal, cancellable));
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  return cancellable;
}
