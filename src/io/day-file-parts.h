/* Private to the day file. Each part has its writer beside its reader, so that the two stay in
 * step. A reader is called standing on the part's element. */
#pragma once

#include "io/xml-reader.h"
#include "io/xml-writer.h"
#include "model/error.h"
#include "model/plan.h"

/* No figure of a day comes near this, and sums of such figures stay finite. */
#define LAYBY_LARGEST_FIGURE 1e12
#define LAYBY_LONGEST_TIME 1e9

/* day-file-values.c. A reader leaves the value as it is if the attribute is missing. */
void layby_read_string(LaybyXml *xml, const char *name, char **value);
void layby_read_into_list(LaybyXml *xml, GStrv *list);
void layby_write_list(LaybyXmlWriter *out, const char *element, GStrv list);
gboolean layby_read_choice(LaybyXml *xml, const char *name, const char *off, const char *on,
                           gboolean *value);
void layby_write_unless(LaybyXmlWriter *out, const char *name, double number, double usual);
/* Returns how many of at most `most` it read. */
guint layby_read_windows(LaybyXml *xml, const char *name, LaybyWindow *windows, guint most);
void layby_write_windows(LaybyXmlWriter *out, const char *name, const LaybyWindow *windows,
                         guint n);
/* `usual` is 0 for a load and INFINITY for a capacity. */
void layby_read_loads(LaybyXml *xml, const char *name, const LaybyDay *day, double usual,
                      double *loads);
void layby_write_loads(LaybyXmlWriter *out, const char *name, const LaybyDay *day, double usual,
                       const double *loads);
void layby_read_rules(LaybyXml *xml, LaybyRules *rules);
void layby_write_rules(LaybyXmlWriter *out, LaybyRules rules);
/* Never NULL: free flow after a fault. */
LaybyProfile *layby_read_traffic(LaybyXml *xml);
void layby_write_traffic(LaybyXmlWriter *out, const LaybyProfile *profile);

/* day-file-places.c */
typedef struct {
  LaybyXml *xml;
  LaybyDay *day;
  GHashTable *lines_by_id;
  gboolean knows_coordinates; /* whether they are degrees */
} LaybyDayReader;

void layby_read_depot(LaybyDayReader *reader);
void layby_write_depot(LaybyXmlWriter *out, const LaybyDay *day, const LaybyDepot *depot);
void layby_read_customer(LaybyDayReader *reader);
void layby_write_customer(LaybyXmlWriter *out, const LaybyDay *day, const LaybyCustomer *customer);
gboolean layby_read_vehicle(LaybyXml *xml, const char *name, const LaybyDay *day,
                            LaybyVehicle *vehicle);

/* day-file-fleet.c */
void layby_read_type(LaybyDayReader *reader);
void layby_write_type(LaybyXmlWriter *out, const LaybyDay *day, const LaybyVehicleType *type);

/* day-file-roads.c */
void layby_read_zone(LaybyDayReader *reader);
void layby_write_zone(LaybyXmlWriter *out, const LaybyDay *day, const LaybyZone *zone);
void layby_read_matrix(LaybyDayReader *reader);
void layby_write_matrix(LaybyXmlWriter *out, const LaybyMatrix *matrix);
void layby_read_shapes(LaybyDayReader *reader);
void layby_write_shapes(LaybyXmlWriter *out, const LaybyDay *day);

/* day-file-plan.c. The plan is finished and audited, unless there was a fault. */
LaybyPlan *layby_read_plan(LaybyXml *xml, const LaybyDay *day);
void layby_write_plan(LaybyXmlWriter *out, const LaybyDay *day, const LaybyPlan *plan);
