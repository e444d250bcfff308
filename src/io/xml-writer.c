#include "io/xml-writer.h"

#include "model/units.h"

#include <libxml/chvalid.h>
#include <libxml/xmlwriter.h>

struct LaybyXmlWriter {
  xmlTextWriter *writer;
  GOutputStream *stream;
  GError *error;
  GString *scratch;
};

/* libxml2 is never told of a failure, as it would print it. */
static int on_write(void *data, const char *buffer, int length) {
  LaybyXmlWriter *out = data;
  if (!out->error)
    g_output_stream_write_all(out->stream, buffer, (gsize)length, NULL, NULL, &out->error);
  return length;
}

LaybyXmlWriter *layby_xml_writer_new(GOutputStream *stream) {
  xmlInitParser();
  LaybyXmlWriter *out = g_new0(LaybyXmlWriter, 1);
  out->stream = stream;
  out->scratch = g_string_new(NULL);
  out->writer = xmlNewTextWriter(xmlOutputBufferCreateIO(on_write, NULL, out, NULL));
  xmlTextWriterSetIndent(out->writer, 1);
  xmlTextWriterSetIndentString(out->writer, BAD_CAST "  ");
  xmlTextWriterStartDocument(out->writer, NULL, "UTF-8", NULL);
  return out;
}

gboolean layby_xml_writer_finish(LaybyXmlWriter *out, GError **error) {
  xmlTextWriterEndDocument(out->writer);
  xmlFreeTextWriter(out->writer);
  gboolean written = out->error == NULL;
  if (!written)
    g_propagate_error(error, out->error);
  g_string_free(out->scratch, TRUE);
  g_free(out);
  return written;
}

/* Lasts until the next call. */
static const xmlChar *fit_for_xml(LaybyXmlWriter *out, const char *text) {
  const char *plain = text;
  while (*plain >= ' ' && *plain <= '~')
    plain++;
  if (!*plain)
    return BAD_CAST text;

  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_string_truncate(out->scratch, 0);
  for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    g_string_append_unichar(out->scratch, xmlIsCharQ(character) ? character : 0xfffd);
  }
  return BAD_CAST out->scratch->str;
}

void layby_xml_begin(LaybyXmlWriter *out, const char *element) {
  xmlTextWriterStartElement(out->writer, BAD_CAST element);
}

void layby_xml_end(LaybyXmlWriter *out) {
  xmlTextWriterEndElement(out->writer);
}

void layby_xml_put(LaybyXmlWriter *out, const char *name, const char *text) {
  xmlTextWriterWriteAttribute(out->writer, BAD_CAST name, fit_for_xml(out, text));
}

void layby_xml_put_any(LaybyXmlWriter *out, const char *name, const char *text) {
  if (text && *text)
    layby_xml_put(out, name, text);
}

void layby_xml_put_number(LaybyXmlWriter *out, const char *name, double number) {
  layby_xml_put(out, name, layby_number_text(number).text);
}

void layby_xml_put_fixed(LaybyXmlWriter *out, const char *name, double number, int decimals) {
  layby_xml_put(out, name, layby_fixed_text(number, decimals).text);
}

void layby_xml_put_flag(LaybyXmlWriter *out, const char *name, gboolean flag) {
  if (flag)
    layby_xml_put(out, name, "true");
}

void layby_xml_put_text(LaybyXmlWriter *out, const char *text) {
  xmlTextWriterWriteString(out->writer, fit_for_xml(out, text));
}

void layby_xml_put_element(LaybyXmlWriter *out, const char *element, const char *text) {
  layby_xml_begin(out, element);
  layby_xml_put_text(out, text);
  layby_xml_end(out);
}
