#include "io/roads/outcome.h"

#include <glib/gi18n.h>

static char first_character(GBytes *body) {
  gsize size = 0;
  const char *text = g_bytes_get_data(body, &size);
  for (gsize i = 0; i < size; i++)
    if (!g_ascii_isspace(text[i]))
      return text[i];
  return '\0';
}

/* The header holds seconds or a date. */
static double retry_after(SoupMessageHeaders *headers) {
  const char *text = soup_message_headers_get_one(headers, "Retry-After");
  if (!text)
    return 0;
  if (g_ascii_isdigit(*text))
    return (double)MIN(g_ascii_strtoull(text, NULL, 10), G_MAXINT);
  g_autoptr(GDateTime) date = soup_date_time_new_from_http_string(text);
  return date ? (double)g_date_time_to_unix(date) - (double)g_get_real_time() / 1e6 : 0;
}

static LaybyOutcome judge_refusal(SoupMessage *message) {
  guint status = soup_message_get_status(message);
  SoupMessageHeaders *headers = soup_message_get_response_headers(message);
  const char *location = soup_message_headers_get_one(headers, "Location");
  if (SOUP_STATUS_IS_REDIRECTION(status) && location) {
    g_autofree char *target = g_strndup(location, strcspn(location, "?"));
    return (LaybyOutcome){
        .cause = g_strdup_printf(
            _("It redirects to another address, and Layby sends only to the one that "
              "you chose: %s"),
            target)};
  }
  return (LaybyOutcome){
      .cause = status == 429 ? g_strdup(_("It gets too many requests (HTTP 429)."))
                             : g_strdup_printf(_("It answered HTTP %u (%s)."), status,
                                               soup_status_get_phrase(status)),
      .too_long = status == 413 || status == 414 || status == 431,
      .may_pass = status == 408 || status == 429 || SOUP_STATUS_IS_SERVER_ERROR(status),
      .retry_after = retry_after(headers)};
}

/* libsoup takes a connection that closes early for the end of the reply. */
static gboolean is_cut_off(SoupMessage *message, GBytes *body) {
  SoupMessageHeaders *headers = soup_message_get_response_headers(message);
  return !soup_message_headers_get_one(headers, "Content-Encoding") &&
         soup_message_headers_get_content_length(headers) > (goffset)g_bytes_get_size(body);
}

LaybyOutcome layby_judge_reply(SoupMessage *message, GBytes *body, gsize max_reply,
                               LaybyReplyReader reader, gpointer data) {
  guint status = soup_message_get_status(message);
  gboolean too_large = g_bytes_get_size(body) > max_reply, cut_off = is_cut_off(message, body);
  if (!too_large && !cut_off && (status == 200 || status == 400) && reader(body, data))
    return (LaybyOutcome){0};
  if (status != 200)
    return judge_refusal(message);
  if (too_large) {
    g_autofree char *limit = g_format_size_full(max_reply, G_FORMAT_SIZE_IEC_UNITS);
    return (LaybyOutcome){g_strdup_printf(_("Its reply is too large: over %s."), limit)};
  }
  char first = first_character(body);
  if (first == '<')
    return (LaybyOutcome){g_strdup(_("It sent a web page (HTML) instead of data. The address may "
                                     "be wrong, or the network may want a login."))};
  if (cut_off || first == '{' || first == '[' || first == '\0')
    return (LaybyOutcome){g_strdup(_("Its reply was cut off or is not valid JSON.")),
                          .may_pass = TRUE};
  return (LaybyOutcome){g_strdup(_("Its reply is not in the expected format."))};
}
