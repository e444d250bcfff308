/* XML out, through libxml2: UTF-8, indented. A failure to write is reported once, at the end. */
#pragma once

#include <gio/gio.h>

typedef struct LaybyXmlWriter LaybyXmlWriter;

LaybyXmlWriter *layby_xml_writer_new(GOutputStream *stream);
/* Closes the elements that are open, and frees the writer. */
gboolean layby_xml_writer_finish(LaybyXmlWriter *out, GError **error);

void layby_xml_begin(LaybyXmlWriter *out, const char *element);
void layby_xml_end(LaybyXmlWriter *out);

/* Attributes. A character that XML cannot hold becomes U+FFFD. */
void layby_xml_put(LaybyXmlWriter *out, const char *name, const char *text);
/* Nothing is written if `text` is NULL or empty. */
void layby_xml_put_any(LaybyXmlWriter *out, const char *name, const char *text);
/* With every digit that it takes to read the same number back. */
void layby_xml_put_number(LaybyXmlWriter *out, const char *name, double number);
void layby_xml_put_fixed(LaybyXmlWriter *out, const char *name, double number, int decimals);
/* `true`, or nothing. */
void layby_xml_put_flag(LaybyXmlWriter *out, const char *name, gboolean flag);

void layby_xml_put_text(LaybyXmlWriter *out, const char *text);
/* A whole element that holds `text`. */
void layby_xml_put_element(LaybyXmlWriter *out, const char *element, const char *text);
