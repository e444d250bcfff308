/* Sheets that need judgement, each with the day that it gives or the words that refuse it. */
#include "io/sheet-support.h"

#define DEPOT "depot=53.78,-1.53"
#define PLAIN "id,x,y,demand,windows,service\ndepot,0,0,,,\n"
#define AT ",53.8,-1.5,"

typedef struct {
  const char *name, *text, *flags;
  const char *day;  /* a pattern for its plain CSV; NULL if it is refused */
  const char *says; /* a pattern for the error, or for the warnings; NULL if that is of no matter */
} Case;

static const Case cases[] = {
    /* The plain CSV has one reading. */
    {"plain/point", PLAIN "A,1.250,2,1.250,,300\n", NULL, "*A,,1.25,2,1.25,,300\n", ""},
    {"plain/short-service", PLAIN "A,1,2,1,,0.0105\n", NULL, "*,0.0105\n", ""},
    {"plain/past-midnight", PLAIN "A,1,2,1,9:00-5:00;22:00-01:00:30,\n", NULL,
     "*,09:00-05:00;22:00-01:00:30,0\n", ""},
    {"plain/instant-at-midnight", PLAIN "A,1,2,1,00:00-00:00,\n", NULL, "*,00:00-00:00,0\n", ""},
    {"plain/least", "id,lat,lon\ndepot,1,2\n", NULL, "*depot,,1,2,,06:00-20:00,\n", ""},
    {"plain/km-like-degrees", "id,x,y\ndepot,-1.531,53.781\nA,-1.549,53.801\n", NULL,
     "id,name,x,y*", ""},
    {"plain/odd-ids", PLAIN "total,1,1,,,\nDepot,2,2,,,\nid,3,3,,,\n007,4,4,,,\n", NULL,
     "*total,*Depot,,2,2,0,*id,*007,*", ""},
    {"plain/row-order", "id,x,y\nA,1,1\ndepot,0,0\nB,2,2\n", NULL, "*A,*depot,*B,*", ""},
    {"plain/given-depot-first", "id,x,y\nA,1,1\n", "depot=3,4", "*depot,,3,4,*A,*", ""},
    {"plain/guarded-text", "id,name,x,y\ndepot,'=1+1,0,0\n=\"007\",'s-Gravenhage,1,1\n", NULL,
     "*depot,'=1+1,*\n007,'s-Gravenhage,*", ""},

    {"bad/empty", " \n,,\n", NULL, NULL, "orders, line 1: The file is empty*"},
    {"bad/header-only", "id,lat,lon\n", DEPOT, NULL, "orders, line 1: Expected a row for each*"},
    {"bad/prose", "Dear Sir,\nthank you.\n", NULL, NULL, "*line 1: No columns say where*"},
    {"bad/no-longitude", "id,lat\ndepot,1\n", NULL, NULL, "*No columns say where*"},
    {"bad/no-depot", "id,x,y\nA,1,1\n", NULL, NULL, "*no depot*--depot*"},
    {"bad/all-at-once", PLAIN "A,NaN,1,-5,,\nB,1,1e999,1,8:00-,-1\n,1,1,inf,25:61-26:00,soon\n",
     NULL, NULL,
     "*line 3: Row 3, column B (x)*“NaN”*Row 3, column D*“-5”*Row 4, column C*“1e999”*“8:00-”*"
     "“-1”*Row 5*“inf”*“25:61-26:00”*“soon”*Row 5, column A*empty*3 rows cannot*"},
    {"bad/lone-time", PLAIN "A,1,1,1,08:00,\n", NULL, NULL, "*Row 3, column E*“08:00”*"},
    {"bad/repeated-id", PLAIN "A,1,1,,,\nA,2,2,,,\n", NULL, NULL,
     "*--repeated-ids number*line 4*“A”*row 3*"},
    {"bad/repeated-depot", PLAIN "depot,0,0,,,\n", NULL, NULL, "*“depot” is repeated*"},
    {"bad/repeated-column", "id,x,y,x\ndepot,0,0,1\n", NULL, NULL, "*Column D (x)*same name*"},
    {"bad/cut-short", PLAIN "A,1,1,4", NULL, NULL, "*line 3*cut short*"},
    {"bad/cut-in-quotes", PLAIN "\"A,1,1,4,,\n", NULL, NULL, "*line 3*never closes*"},
    {"bad/only-an-id", PLAIN "A17\n", NULL, NULL, "*Row 3, column B*empty*"},
    {"bad/stray-separator", PLAIN "A,1,1,4,5,08:00-09:00,6\n", NULL, NULL,
     "*Expected 6 cells*not 7*"},
    {"bad/line-after-break", "id,name,x,y\ndepot,\"a\nb\",0,0\nA,,?,1\n", NULL, NULL,
     "*line 4: Row 3,*"},
    {"bad/off-the-globe", "id,lat,lon\ndepot,91,181\n", NULL, NULL, "*“91”*“181”*"},
    {"bad/damaged-utf-8", "\xef\xbb\xbfid,x,y\ndepot,0,0\nCaf\xe9,1,1\n", NULL, NULL,
     "*line 3: *UTF-8*"},
    {"bad/wrong-unit", "Ref,Lat,Lon,Weight (kg)\nA" AT "2 t\n", DEPOT, NULL,
     "*a load in kg, not “2 t”*"},
    {"bad/skipped", PLAIN "A,1,1,x,,\nB,2,2,,,\n", "bad-rows=skip", "*,\nB,,2,2,0,,0\n",
     "*Row 3*“x”*left out*"},
    {"bad/numbered", PLAIN "A,1,1,,,\nA,2,2,,,\nA,3,3,,,\n", "repeated-ids=number",
     "*A,*A-2,*A-3,*"},

    {"ask/decimal", "Ref;Lat;Lon;Kg\nA;53.8;-1.5;1,250\n", DEPOT, NULL,
     "*Row 2, column D*“1,250” is 1250*1.25*--decimal point or --decimal comma*"},
    {"ask/decimal-comma", "Ref;Lat;Lon;Kg\nA;53.8;-1.5;1,250\n", DEPOT " decimal=comma",
     "*,1.25,*"},
    {"ask/decimal-by-others", "Ref;Lat;Lon;Kg\nA;53,8;-1,5;1.250\n", DEPOT, "*,1250,*",
     "*read as 1250*"},
    {"ask/times", "Ref,Lat,Lon,From,To\nA" AT "600,900\n", DEPOT, NULL,
     "*--times clock or --times minutes*"},
    {"ask/times-clock", "Ref,Lat,Lon,From,To\nA" AT "600,900\n", DEPOT " times=clock",
     "*06:00-09:00*"},
    {"ask/times-by-header", "Ref,Lat,Lon,From (min),To (min)\nA" AT "600,900\n", DEPOT,
     "*10:00-15:00*"},
    {"ask/times-hours", "Ref,Lat,Lon,From,To\nA" AT "8.5,10\n", DEPOT, NULL,
     "*--times clock or --times hours*"},
    {"ask/times-typo", "Ref,Lat,Lon,From,To\nA" AT "830,1700\nB" AT "875,1700\n",
     DEPOT " times=clock", NULL, "*“875”*"},
    {"ask/afternoon", "Ref,Lat,Lon,Window\nA" AT "9-5\n", DEPOT, NULL, "*--backward-windows*"},
    {"ask/afternoon-given", "Ref,Lat,Lon,Window\nA" AT "9-5\n", DEPOT " backward-windows=afternoon",
     "*09:00-17:00*"},
    {"ask/afternoon-whole", "Ref,Lat,Lon,Window\nA" AT "9-12\nB" AT "2-4\n", DEPOT, NULL,
     "*“2-4”*--backward-windows*"},
    {"ask/afternoon-whole-given",
     "Ref,Lat,Lon,Window\nA" AT "7-9\nB" AT "1:00-3:30\nC" AT "before 3\nD" AT "02:00-04:00\n",
     DEPOT " backward-windows=afternoon", "*07:00-09:00*13:00-15:30*00:00-15:00*02:00-04:00*"},
    {"ask/night-by-others", "Ref,Lat,Lon,Window\nA" AT "2-4\nB" AT "13-15\n", DEPOT,
     "*02:00-04:00*13:00-15:00*"},
    {"ask/night", "Ref,Lat,Lon,Window\nA" AT "22-6\n", DEPOT, "*22:00-06:00*"},
    {"ask/dates", "Ref,Lat,Lon,From\nA" AT "2026-12-22 08:00\nB" AT "2026-12-24 09:00\n", DEPOT,
     NULL, "*Row 3*--dates*"},
    {"ask/dates-ignored",
     "Ref,Lat,Lon,From,To\nA" AT "1/2/26 8:00,1/2/26 9:00\nB" AT "3/2/26 9:00,3/2/26 10:00\n",
     DEPOT " dates=ignore", "*08:00-09:00*09:00-10:00*"},
    {"ask/seconds", "Ref,Lat,Lon,Duration\nA" AT "300\n", DEPOT, NULL,
     "*--durations minutes or --durations seconds*"},
    {"ask/two-parts", "Ref,Lat,Lon,Duration\nA" AT "5:00\n", DEPOT, NULL,
     "*--durations h:mm or --durations m:ss*"},
    {"ask/two-parts-long", "Ref,Lat,Lon,Duration\nA" AT "5:30\nB" AT "15:00\n", DEPOT,
     "*,5.5\n*,15\n"},
    {"ask/xy", "Ref,X,Y\ndepot,-1.531,53.781\nA,-1.549,53.801\n", NULL, NULL,
     "*--xy km or --xy degrees*"},
    {"ask/xy-by-depot", "Ref,X,Y\nA,-1.549,53.801\n", DEPOT, "*A,,53.801,-1.549,*",
     "*near the depot*"},
    {"ask/xy-metres", "Ref,Easting,Northing\ndepot,430000,433500\n", NULL, "*,430,433.5,*",
     "*metres*"},
    {"ask/no-header", "A\tShop\t53.801\t-1.549\t4\t8:00-9:00\n", DEPOT, NULL,
     "*--columns A=id,B=name,C=lat,D=lon,E=demand,F=windows*"},
    {"ask/no-header-given", "A\t53.801\t-1.549\t4\n", DEPOT " columns=A=id,D=service",
     "*A,,53.801,-1.549,0,,4\n"},

    {"columns/corrected", "Ref,Lat,Lon,Weight,Zork\nA" AT "1,2\n",
     DEPOT " columns=Weight=ignore,zork=demand", "*A,,53.8,-1.5,2,,0\n"},
    {"columns/unknown", "Ref,Lat,Lon\nA,1,1\n", DEPOT " columns=Zork=id", NULL,
     "*no column “Zork”*"},
    {"columns/kept",
     "Order ID,Lat,Lon,Delivery notes,Phone number,Contact name,Delivery date,Email address\n"
     "A" AT "Ring,0113,Jo,22/12/2026,j@example.org\n",
     DEPOT, "*,0,Ring,0113,Jo,22/12/2026,j@example.org\n"},
    {"columns/service-level", "Ref,Lat,Lon,Service\nA" AT "Next day\n", DEPOT, "*,0,Next day\n"},
    {"columns/amount-is-money", "Ref,Lat,Lon,Amount,Weight\nA" AT "9.99,4\n", DEPOT,
     "*,-1.5,4,,0,9.99\n"},
    {"columns/best-id", "Customer No,Order No,Lat,Lon\n7,A" AT "\n7,B" AT "\n", DEPOT,
     "*\nA,*\nB,*"},
    {"columns/no-id", "Name,Lat,Lon\nShop" AT "\nShop" AT "\n", DEPOT, "*\n1,Shop,*\n2,Shop,*"},
    {"columns/plural-is-no-unit", "Ref,Lat,Lon,Window(s)\nA" AT "8-10\n", DEPOT, "*08:00-10:00*"},
    {"columns/units-row", "Ref,Lat,Lon,Load,Stop time\n,,,kg,s\nA" AT "4,90\n", DEPOT,
     "*,4,,1.5\n"},
    {"columns/two-rows", "Ref,Position,,Time window,\n,Lat,Lon,From,To\nA" AT "8:00,9:00\n", DEPOT,
     "*53.8,-1.5,0,08:00-09:00,0\n"},
    {"columns/other-language", "Tunnus,Leveys,Pituus,Aika\nA,53.801,-1.549,8:00-9:00\n", DEPOT,
     "*53.801,-1.549,0,08:00-09:00*", "*Column B (Leveys)*Latitude*"},
    {"columns/hinted", "Ref,Lat,Lon,Chargeable weight\nA" AT "4\n", DEPOT, "*,-1.5,4,,0\n",
     "*Column D*Delivery*"},
    {"columns/unused-times", "Ref,Lat,Lon,ETA\nA" AT "10:30\n", DEPOT, "*,0,10:30\n",
     "*not used as windows*"},
    {"columns/header-row", "x\nlat,lon,id\nP,Q,R\n1,2,A\n",
     DEPOT " header-row=3 columns=P=lat,Q=lon,R=id", "*A,,1,2,*"},
    {"columns/unread-times", "Ref,Lat,Lon,Start\nA" AT "Tue week 52 10:30\n", DEPOT, "*10:30\n",
     "*not used as windows*"},
    {"columns/opening-and-closing-hours",
     "Ref,Lat,Lon,Opening Hours,Closing Hours\nA" AT "8:00,17:00\n", DEPOT, "*,08:00-17:00,0\n"},
    {"columns/one-name-over-two", "Ref,Lat,Lon,Time window,,Kg\nA" AT "8:00,9:00,4\n", DEPOT,
     "*,4,08:00-09:00,0\n"},
    {"columns/unknown-ends", "Ref,Lat,Lon,Livraison entre,et\nA" AT "8h,12h30\n", DEPOT,
     "*,08:00-12:30,0\n", "*Column D*Window opens*Column E*Window closes*"},
    {"columns/arrival-and-departure", "Ref,Lat,Lon,ETA,ETD\nA" AT "8:00,8:10\n", DEPOT,
     "*,,0,8:00,8:10\n"},
    {"columns/ends-kept", "Ref,Lat,Lon,P,Q\nA" AT "8:00,9:00\n", DEPOT " columns=P=keep",
     "*,,0,8:00,9:00\n"},
    {"columns/minutes-by-cells", "Ref,Lat,Lon,Zork\nA" AT "10 mn\n", DEPOT, "*,,10\n",
     "*Column D*Service time*"},
    {"columns/minutes-by-unit", "Ref,Lat,Lon,Travel (min),Min order,Zork (min)\nA" AT "25,3,7\n",
     DEPOT, "*,,7,25,3\n"},
    {"columns/no-service", "Ref,Lat,Lon\nA" AT "\n", DEPOT, "*", "*--service MINUTES*"},
    {"columns/no-load", "Ref,Lat,Lon,Zork\nA" AT "4\n", DEPOT " capacity=9", "*",
     "*limits nothing*"},
    {"columns/morning-and-afternoon",
     "Ref,Lat,Lon,Horario mañana,Horario tarde\nA" AT "9-13,16-19\n", DEPOT,
     "*09:00-13:00;16:00-19:00*"},
    {"columns/unused-window", "Ref,Lat,Lon,Window,Zork\nA" AT "9-13,16:00-19:00\n", DEPOT,
     "*,09:00-13:00,0,*", "*Column E*not used as windows*"},
    {"times/hours-for-minutes", "Ref,Lat,Lon,Stop time\nA" AT "15:00:00\n", DEPOT, "*,900\n",
     "*“15:00:00”*15 h*"},
    {"columns/id-by-cells", "Zork,Lat,Lon\nZ-7" AT "\nZ-9" AT "\n", DEPOT, "*\nZ-7,*\nZ-9,*",
     "*Column A*“Id”*"},

    {"columns/linking-word",
     "Ref;Lat;Lon;Heure de commande;Livraison de;Livraison à;Temps de livraison\n"
     "A;53,8;-1,5;07:12;08:00;10:30;15\n",
     DEPOT, "*,08:00-10:30,15,07:12\n"},
    {"columns/time-to-unload", "Ref,Lat,Lon,Window,Time to unload\nA" AT "8-10,15\n", DEPOT,
     "*,08:00-10:00,15\n"},
    {"columns/odd-end", "Ref,Start,Lat,Lon,From,To\nA,6:00" AT "8:00,9:00\n", DEPOT,
     "*,08:00-09:00,0,6:00\n", "*Column B*not used as windows*"},
    {"columns/min-and-max", "Ref,Lat,Lon,tw_min,tw_max\nA" AT "8,10\n", DEPOT, "*,08:00-10:00,0\n"},
    {"columns/names-in-capitals", "Customer,Lat,Lon\nALDI" AT "\nAnn" AT "\n", DEPOT,
     "*\n1,ALDI,*\n2,Ann,*"},
    {"columns/mostly-any-time",
     "Ref,Lat,Lon,Delivery time\nA" AT "Anytime\nB" AT "all day\nC" AT "9-11\n", DEPOT,
     "*C,,53.8,-1.5,0,09:00-11:00,0\n"},

    {"times/short-forms",
     "Ref,Lat,Lon,Window\nA" AT "9a-1p\nB" AT "2pm onwards\nC" AT "09:00+\nD" AT
     "8-12 u. 14-16\nE" AT "9 a 11\n",
     DEPOT, "*09:00-13:00*14:00-24:00*09:00-24:00*08:00-12:00;14:00-16:00*09:00-11:00*"},
    {"times/named-months",
     "Ref,Lat,Lon,Start,End\nA" AT "22-Dec-26 08:00,22 déc. 2026 10:00\nB" AT
     "\"Dec 22, 2026 9:00 AM\",22 de diciembre de 2026 11:00\n",
     DEPOT, "*08:00-10:00*09:00-11:00*"},
    {"times/zones",
     "Ref,Lat,Lon,From,To\nA" AT "2026-12-22T08:00:00.000-05:00,2026-12-22T10:00+0100\n", DEPOT,
     "*08:00-10:00*"},
    {"times/phrases",
     "Ref,Lat,Lon,Window\nA" AT "à partir de 14h\nB" AT "jusqu’à 11h30\nC" AT "<10:00\nD" AT
     "9am-12 noon\nE" AT "le matin\nF" AT "a partir de las 16:00\n",
     DEPOT, "*14:00-24:00*00:00-11:30*00:00-10:00*09:00-12:00*00:00-12:00*16:00-24:00*"},
    {"times/swapped-ends", "Ref,Lat,Lon,From,To\nA" AT "12:00,10:00\n", DEPOT, "*12:00-10:00*",
     "*Row 2, column E*swapped*"},
    {"times/appointments", "Ref,Lat,Lon,Slot\nA" AT "10:30\n", DEPOT, "*10:30-10:30*",
     "*that very minute*"},

    {"strays/cancelled", "Ref,Lat,Lon,Status\nA" AT "Open\nB" AT "Storniert\n", DEPOT, "*A,*B,*",
     "*Row 3, column D*“Storniert”*"},
    {"strays/other-day", "Ref,Lat,Lon,Delivery date\nA" AT "22/12/2026\nB" AT "23/12/2026\n", DEPOT,
     "*A,*B,*", "*Row 3, column D*different dates*"},

    {"orders/loads", "Ref,Lat,Lon,Pallets,Weight (kg),Pickup kg,Volume m³\nA" AT "1,20,5,0.5\n",
     DEPOT,
     "*demand (kg),demand (m3),collection,collection (kg),collection (m3)\n*,1,,0,20,0.5,0,5,0\n"},
    {"orders/collected-by-type", "Ref,Lat,Lon,Kg,Type\nA" AT "4,Delivery\nB" AT "5,Collection\n",
     DEPOT, "*A,,53.8,-1.5,4,,0,0\nB,,53.8,-1.5,0,,0,5\n"},
    {"orders/skills", "Ref,Lat,Lon,Skills\nA" AT "\"chilled, tail lift\"\n", DEPOT,
     "*,chilled;tail lift\n"},
    {"orders/priority-words", "Ref,Lat,Lon,Priority\nA" AT "Urgent\nB" AT "niedrig\nC" AT "\n",
     DEPOT, "*,2\n*,-1\n*,0\n"},
    {"orders/priority-first", "Ref,Lat,Lon,Prio\nA" AT "1\nB" AT "3\nC" AT "\n",
     DEPOT " priorities=lowest", "*,3\n*,1\n*,0\n"},
    {"orders/two-windows", "Ref,Lat,Lon,From 1,To 1,From 2,To 2\nA" AT "8:00,9:00,14:00,15:00\n",
     DEPOT, "*08:00-09:00;14:00-15:00*"},
    {"orders/open-ends",
     "Ref,Lat,Lon,Window\nA" AT "before 12:00\nB" AT "ab 14 Uhr\nC" AT "8-10 & 2pm-4pm\nD" AT
     "PM\n",
     DEPOT, "*00:00-12:00*14:00-*08:00-10:00;14:00-16:00*12:00-*"},
    {"orders/address", "Ref,Straße,Hausnr.,PLZ,Ort\nA,Hauptstraße,5,10115,Berlin\n", DEPOT,
     "*A,,,,0,,0,\"Hauptstraße 5, 10115, Berlin\"\n",
     "*1 order has an address but no coordinates*"},
    {"orders/two-depots", "Ref,Lat,Lon,Type\nN" AT "Depot\nS,51,0,Lager\nA" AT "Shop\n", NULL,
     "*N,*,depot\nS,*,depot\nA,*,customer\n"},
    {"orders/depot-by-name", "No,Name,Lat,Lon,Qty\n1,Leeds Depot" AT "0\n2,Depot Cafe" AT "3\n",
     NULL, "*depot,Leeds Depot,*2,Depot Cafe,*", "*Row 2*depot*"},

    {"rows/not-orders",
     "Ref,Lat,Lon,Kg\n---,---,---,--\nA" AT "1\nRef,Lat,Lon,Kg\nB" AT "2\n,,,3\n\nPage 1 of 1\n",
     DEPOT, "*\nA,*\nB,,53.8,-1.5,2,,0\n", "*Row 2:*Row 4:*header*Row 6:*totals*Row 8:*"},
    {"rows/customer-called-total", "Ref,Name,Lat,Lon\nA,Total" AT "\n", DEPOT, "*A,Total,*"},
    {"rows/order-without-place", "Ref,Name,Lat,Lon\nA,Shop" AT "\nB,Total garage,,\n", DEPOT, NULL,
     "*Row 3*empty*"},

    {"points/few-decimals", "Nr;Breite;Länge\n1;53,8;-1,55\n", DEPOT, "*\n1,,53.8,-1.55,0,,0\n"},
    {"points/width-and-length", "Nr;Breite;Länge;GPS\n1;0,8;1,2;53.801 -1.549\n", DEPOT,
     "*\n1,,53.801,-1.549,0,,0,\"0,8\",\"1,2\"\n"},
    {"points/order-by-depot", "Ref,GPS\nA,\"-1.549, 53.801\"\n", DEPOT, "*53.801,-1.549*",
     "*longitude first*"},
    {"points/order-given", "Ref,GPS\ndepot,\"-1.549, 53.801\"\n", "coordinates=lon,lat",
     "*53.801,-1.549*"},
    {"points/swapped", "Ref,Lat,Lon\nA,-1.5,53.8\n", DEPOT, "*",
     "*look swapped*--columns B=lon,C=lat*"},
    {"points/past-the-pole", "Ref,Lat,Lon\nA,151.2,-33.9\n", DEPOT, NULL, "*“151.2”*look swapped*"},
    {"points/odd-ones", "Ref,Lat,Lon\nA" AT "\nB" AT "\nC" AT "\nD,0,0\nE,-1.5,53.8\nF,48.8,2.3\n",
     DEPOT, "*", "*“D” is at 0,0*“E” look swapped*“F” is far*"},
};

static void test_case(gconstpointer data) {
  const Case *test = data;
  g_autoptr(GBytes) bytes = g_bytes_new_static(test->text, strlen(test->text));
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  g_autoptr(GError) error = NULL;
  g_autoptr(LaybyProject) project = layby_test_read_sheet(bytes, test->flags, warnings, &error);
  g_autofree char *csv = project ? layby_test_plain_csv(project) : NULL;
  g_autofree char *said =
      project ? g_strjoinv("\n", (GStrv)warnings->pdata) : g_strdup(error->message);
  if (!project != !test->day || (csv && !g_pattern_match_simple(test->day, csv)) ||
      (test->says && !g_pattern_match_simple(test->says, said)))
    g_test_fail_printf("%s%s", csv ? csv : "", said);
  if (!csv || g_test_failed())
    return;

  /* What Layby writes, it reads back as it is. */
  g_autoptr(GBytes) written = g_bytes_new(csv, strlen(csv));
  g_autoptr(LaybyProject) again = layby_test_read_sheet(written, NULL, NULL, &error);
  g_assert_no_error(error);
  g_autofree char *rewritten = layby_test_plain_csv(again);
  g_assert_cmpstr(rewritten, ==, csv);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/sheet-cases/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_case);
  }
  return g_test_run();
}
