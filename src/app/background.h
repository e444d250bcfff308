/* Work that takes every core, and must give way whenever the window has something to paint. */
#pragma once

#include <gio/gio.h>

/* As g_task_run_in_thread(), at a lower priority, which the threads that `func` starts inherit. */
void layby_run_in_background(GTask *task, GTaskThreadFunc func);
