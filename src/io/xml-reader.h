/* XML in, through libxml2, an element at a time: memory does not grow with the file. No entity is
 * expanded and nothing is fetched.
 *
 * The first fault sticks and ends every loop, so a reader asks for it once, at the end:
 *
 *   for (int depth = layby_xml_depth(xml); layby_xml_next_child(xml, depth);)
 *     if (layby_xml_is(xml, "row"))
 *       read_row(xml);
 *   return layby_xml_finish(xml, error);
 */
#pragma once

#include <glib.h>

typedef struct LaybyXml LaybyXml;

/* Stands on the root element. `name` is the file's, for errors. */
LaybyXml *layby_xml_new(GBytes *bytes, const char *name);
void layby_xml_free(LaybyXml *xml);
/* From here on, an attribute that was not asked for is a fault: a slip of the pen is not lost. */
void layby_xml_be_strict(LaybyXml *xml);
/* Reads to the end of the file, and hands over the first fault. */
gboolean layby_xml_finish(LaybyXml *xml, GError **error);

int layby_xml_depth(const LaybyXml *xml);
/* Moves to the next child of the element at `depth`, past whatever is left of the last one. */
gboolean layby_xml_next_child(LaybyXml *xml, int depth);

/* Elements and attributes go by their names without a prefix. */
const char *layby_xml_name(const LaybyXml *xml);
gboolean layby_xml_is(const LaybyXml *xml, const char *name);
guint layby_xml_line(const LaybyXml *xml);
/* NULL if the element has none. It lasts until the reader moves. */
const char *layby_xml_attribute(LaybyXml *xml, const char *name);
/* The same, but one that is missing is a fault, and gives an empty string. */
const char *layby_xml_required(LaybyXml *xml, const char *name);
/* All the text within the element. It lasts until the reader moves; ask for attributes first. */
char *layby_xml_text(LaybyXml *xml);

/* Each leaves `value` as it is and returns FALSE if the attribute is missing or wrong. One that is
 * wrong is a fault. */
gboolean layby_xml_number(LaybyXml *xml, const char *name, double least, double most,
                          double *value);
gboolean layby_xml_integer(LaybyXml *xml, const char *name, int least, int most, int *value);
gboolean layby_xml_boolean(LaybyXml *xml, const char *name, gboolean *value);

/* Records a LAYBY_ERROR at the element's line, unless there is a fault already. */
void layby_xml_fail(LaybyXml *xml, int code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* The attribute's value is not what `expected` describes: "a time such as 08:30". */
void layby_xml_fail_attribute(LaybyXml *xml, const char *name, const char *expected);
/* The element has no place here. */
void layby_xml_fail_element(LaybyXml *xml);
gboolean layby_xml_failed(const LaybyXml *xml);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LaybyXml, layby_xml_free)
