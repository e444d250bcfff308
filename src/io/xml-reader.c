#include "io/xml-reader.h"

#include "io/file.h"
#include "model/error.h"
#include "model/units.h"

#include <glib/gi18n.h>
#include <libxml/xmlreader.h>
#include <math.h>

#define MOST_TRACKED_ATTRIBUTES 64

struct LaybyXml {
  GBytes *bytes;
  gsize offset;
  char *name;
  xmlTextReader *reader;
  GError *error;
  gboolean strict;

  /* The element that the reader stands on, or whose text it has just read. */
  const char *element;
  int depth;
  guint line;
  xmlNode *node; /* NULL once the reader has moved off it */
  guint64 asked; /* a bit for each of its attributes */
  GString *text;
};

static void fail_at(LaybyXml *xml, int code, guint line, const char *message) {
  if (!xml->error)
    layby_file_error(&xml->error, code, xml->name, line, "%s", message);
}

void layby_xml_fail(LaybyXml *xml, int code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  fail_at(xml, code, xml->line, message);
}

/* Whether the parser has been given all there is, and that ends within a tag or its text. */
static gboolean ends_too_soon(const LaybyXml *xml) {
  gsize size = 0;
  const char *content = g_bytes_get_data(xml->bytes, &size);
  if (xml->offset < size || size == 0 || *content != '<')
    return FALSE;
  while (content[size - 1] == '\0' || g_ascii_isspace(content[size - 1]))
    size--;
  return content[size - 1] != '>';
}

/* The last parameter is const in later versions of libxml2 only, hence the cast below. */
static void on_parser_error(void *data, const xmlError *fault) {
  if (fault->level < XML_ERR_ERROR)
    return;
  g_autofree char *detail = g_strdup(fault->message ? fault->message : "");
  detail[strcspn(detail, "\n")] = '\0';
  gboolean cut_off = fault->code == XML_ERR_DOCUMENT_END ||
                     fault->code == XML_ERR_TAG_NOT_FINISHED || ends_too_soon(data);
  g_autofree char *message =
      cut_off ? g_strdup(_("Expected one whole XML document. The file may have been cut off."))
              : g_strdup_printf(_("Expected well-formed XML: %s."), detail);
  fail_at(data, LAYBY_ERROR_INVALID, (guint)MAX(fault->line, 1), message);
}

/* libxml2 prints a fault of encoding by itself, and then reports it as any other. */
static void stay_silent(void *data, const char *format, ...) {
}

static int on_read(void *data, char *buffer, int room) {
  LaybyXml *xml = data;
  gsize size = 0;
  const char *content = g_bytes_get_data(xml->bytes, &size);
  gsize count = MIN((gsize)room, size - xml->offset);
  if (count > 0)
    memcpy(buffer, content + xml->offset, count);
  xml->offset += count;
  return (int)count;
}

static void refuse_unasked_attributes(LaybyXml *xml) {
  guint index = 0;
  for (xmlAttr *each = xml->node->properties; each; each = each->next, index++)
    if (!each->ns && (index >= MOST_TRACKED_ATTRIBUTES || !(xml->asked >> index & 1)))
      layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("<%s> has no attribute “%.80s”."), xml->element,
                     (const char *)each->name);
}

static gboolean declares_entities(xmlNode *document_type) {
  const xmlDtd *dtd = (const xmlDtd *)document_type;
  return dtd->entities || dtd->pentities;
}

/* Moves on by one node, and returns its type; XML_READER_TYPE_NONE at the end or after a fault. */
static int advance(LaybyXml *xml) {
  if (xml->strict && xml->node)
    refuse_unasked_attributes(xml);
  xml->node = NULL;
  int status = xml->error ? 0 : xmlTextReaderRead(xml->reader);
  if (status < 0)
    fail_at(xml, LAYBY_ERROR_INVALID, MAX(xml->line, 1), _("Expected well-formed XML."));
  if (status != 1)
    return XML_READER_TYPE_NONE;

  int type = xmlTextReaderNodeType(xml->reader);
  xmlNode *node = xmlTextReaderCurrentNode(xml->reader);
  if (type == XML_READER_TYPE_ENTITY_REFERENCE ||
      (type == XML_READER_TYPE_DOCUMENT_TYPE && declares_entities(node)))
    fail_at(xml, LAYBY_ERROR_UNSUPPORTED, (guint)xmlTextReaderGetParserLineNumber(xml->reader),
            _("Layby does not expand XML entities. Write their text out in full."));
  return xml->error ? XML_READER_TYPE_NONE : type;
}

static void stand_on_element(LaybyXml *xml) {
  xml->node = xmlTextReaderCurrentNode(xml->reader);
  xml->element = (const char *)xmlTextReaderConstLocalName(xml->reader);
  xml->depth = xmlTextReaderDepth(xml->reader);
  xml->asked = 0;
  /* A node's own count stops at 65535; the parser is never more than a few lines ahead. */
  xml->line = xml->node->line < G_MAXUINT16 ? xml->node->line
                                            : (guint)xmlTextReaderGetParserLineNumber(xml->reader);
}

LaybyXml *layby_xml_new(GBytes *bytes, const char *name) {
  xmlInitParser();
  xmlSetGenericErrorFunc(NULL, stay_silent);
  LaybyXml *xml = g_new0(LaybyXml, 1);
  xml->bytes = g_bytes_ref(bytes);
  xml->name = g_strdup(name);
  xml->element = "";
  xml->text = g_string_new(NULL);
  xml->reader = xmlReaderForIO(on_read, NULL, xml, NULL, NULL, XML_PARSE_NONET);
  xmlTextReaderSetStructuredErrorHandler(xml->reader, (xmlStructuredErrorFunc)on_parser_error, xml);
  if (g_bytes_get_size(bytes) == 0)
    fail_at(xml, LAYBY_ERROR_INVALID, 1, _("The file is empty. Expected XML."));

  int type = XML_READER_TYPE_NONE;
  do
    type = advance(xml);
  while (type != XML_READER_TYPE_NONE && type != XML_READER_TYPE_ELEMENT);
  if (type == XML_READER_TYPE_ELEMENT)
    stand_on_element(xml);
  else
    fail_at(xml, LAYBY_ERROR_INVALID, 1, _("Expected well-formed XML."));
  return xml;
}

void layby_xml_free(LaybyXml *xml) {
  xmlFreeTextReader(xml->reader);
  g_clear_error(&xml->error);
  g_string_free(xml->text, TRUE);
  g_bytes_unref(xml->bytes);
  g_free(xml->name);
  g_free(xml);
}

void layby_xml_be_strict(LaybyXml *xml) {
  xml->strict = TRUE;
}

gboolean layby_xml_finish(LaybyXml *xml, GError **error) {
  while (advance(xml) != XML_READER_TYPE_NONE)
    continue;
  if (xml->error)
    g_propagate_error(error, g_error_copy(xml->error));
  return !xml->error;
}

gboolean layby_xml_failed(const LaybyXml *xml) {
  return xml->error != NULL;
}

int layby_xml_depth(const LaybyXml *xml) {
  return xml->depth;
}

/* Moves to the next node within the element at `depth`. */
static int advance_within(LaybyXml *xml, int depth) {
  if (xml->error)
    return XML_READER_TYPE_NONE;
  if (xmlTextReaderDepth(xml->reader) == depth &&
      (xmlTextReaderIsEmptyElement(xml->reader) == 1 ||
       xmlTextReaderNodeType(xml->reader) == XML_READER_TYPE_END_ELEMENT))
    return XML_READER_TYPE_NONE;
  int type = advance(xml);
  return xmlTextReaderDepth(xml->reader) > depth ? type : XML_READER_TYPE_NONE;
}

gboolean layby_xml_next_child(LaybyXml *xml, int depth) {
  for (int type; (type = advance_within(xml, depth)) != XML_READER_TYPE_NONE;) {
    if (type != XML_READER_TYPE_ELEMENT)
      continue;
    stand_on_element(xml);
    if (xml->depth == depth + 1)
      return TRUE;
    if (xml->strict)
      layby_xml_fail_element(xml);
  }
  return FALSE;
}

char *layby_xml_text(LaybyXml *xml) {
  g_string_truncate(xml->text, 0);
  for (int type; (type = advance_within(xml, xml->depth)) != XML_READER_TYPE_NONE;)
    if (type == XML_READER_TYPE_TEXT || type == XML_READER_TYPE_CDATA ||
        type == XML_READER_TYPE_WHITESPACE || type == XML_READER_TYPE_SIGNIFICANT_WHITESPACE)
      g_string_append(xml->text, (const char *)xmlTextReaderConstValue(xml->reader));
  return xml->text->str;
}

const char *layby_xml_name(const LaybyXml *xml) {
  return xml->element;
}

gboolean layby_xml_is(const LaybyXml *xml, const char *name) {
  return g_str_equal(xml->element, name);
}

guint layby_xml_line(const LaybyXml *xml) {
  return xml->line;
}

const char *layby_xml_attribute(LaybyXml *xml, const char *name) {
  guint index = 0;
  for (xmlAttr *each = xml->node ? xml->node->properties : NULL; each; each = each->next, index++) {
    if (!g_str_equal((const char *)each->name, name))
      continue;
    if (index < MOST_TRACKED_ATTRIBUTES)
      xml->asked |= G_GUINT64_CONSTANT(1) << index;
    /* With no entities, a value is one text node. */
    return each->children && each->children->content ? (const char *)each->children->content : "";
  }
  return NULL;
}

const char *layby_xml_required(LaybyXml *xml, const char *name) {
  const char *text = layby_xml_attribute(xml, name);
  if (!text)
    layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("Expected the attribute “%s” in <%s>."), name,
                   xml->element);
  return text ? text : "";
}

void layby_xml_fail_attribute(LaybyXml *xml, const char *name, const char *expected) {
  const char *text = layby_xml_required(xml, name);
  layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("In <%s>, “%s” is “%.80s”. Expected %s."),
                 xml->element, name, text, expected);
}

void layby_xml_fail_element(LaybyXml *xml) {
  layby_xml_fail(xml, LAYBY_ERROR_INVALID, _("<%.80s> is not expected here."), xml->element);
}

static gboolean read_number(LaybyXml *xml, const char *name, double least, double most,
                            gboolean whole, double *value) {
  const char *text = layby_xml_attribute(xml, name);
  double number = 0;
  if (!text)
    return FALSE;
  if (layby_number_parse(text, &number) && number >= least && number <= most &&
      (!whole || number == floor(number))) {
    *value = number;
    return TRUE;
  }
  g_autofree char *expected =
      g_strdup_printf(whole ? _("a whole number from %s to %s") : _("a number from %s to %s"),
                      layby_number_text(least).text, layby_number_text(most).text);
  layby_xml_fail_attribute(xml, name, expected);
  return FALSE;
}

gboolean layby_xml_number(LaybyXml *xml, const char *name, double least, double most,
                          double *value) {
  return read_number(xml, name, least, most, FALSE, value);
}

gboolean layby_xml_integer(LaybyXml *xml, const char *name, int least, int most, int *value) {
  double number = 0;
  if (!read_number(xml, name, least, most, TRUE, &number))
    return FALSE;
  *value = (int)number;
  return TRUE;
}

gboolean layby_xml_boolean(LaybyXml *xml, const char *name, gboolean *value) {
  const char *text = layby_xml_attribute(xml, name);
  if (!text)
    return FALSE;
  gboolean yes = g_str_equal(text, "true") || g_str_equal(text, "1");
  if (!yes && !g_str_equal(text, "false") && !g_str_equal(text, "0")) {
    layby_xml_fail_attribute(xml, name, _("“true” or “false”"));
    return FALSE;
  }
  *value = yes;
  return TRUE;
}
