#include "io/sheet/questions.h"

#include <glib/gi18n.h>

static const LaybyQuestionInfo questions[LAYBY_N_SHEET_QUESTIONS] = {
    [LAYBY_ASK_DECIMAL] = {"decimal",
                           N_("Decimal mark"),
                           {{"point", N_("Point: 1,250.5")}, {"comma", N_("Comma: 1.250,5")}},
                           TRUE},
    [LAYBY_ASK_TIMES] = {"times",
                         N_("Times are"),
                         {{"clock", N_("Hours and minutes")},
                          {"hours", N_("Decimal hours")},
                          {"minutes", N_("Minutes after midnight")},
                          {"seconds", N_("Seconds after midnight")},
                          {"days", N_("Fractions of a day")}},
                         TRUE},
    [LAYBY_ASK_BACKWARD_WINDOWS] = {"backward-windows",
                                    N_("A window such as 9-5 ends"),
                                    {{"afternoon", N_("In the afternoon")},
                                     {"overnight", N_("The next morning")}},
                                    TRUE},
    [LAYBY_ASK_DATES] = {"dates",
                         N_("Dates"),
                         {{"ignore", N_("Plan all on one day")},
                          {"keep", N_("Keep later days later")}}},
    [LAYBY_ASK_DURATIONS] = {"durations",
                             N_("Service times are"),
                             {{"minutes", N_("Minutes")},
                              {"seconds", N_("Seconds")},
                              {"hours", N_("Hours")},
                              {"days", N_("Fractions of a day")},
                              {"h:mm", N_("Hours and minutes")},
                              {"m:ss", N_("Minutes and seconds")}},
                             TRUE},
    [LAYBY_ASK_COORDINATES] = {"coordinates",
                               N_("Coordinates"),
                               {{"lat,lon", N_("Latitude first")},
                                {"lon,lat", N_("Longitude first")}},
                               TRUE},
    [LAYBY_ASK_XY] = {"xy",
                      N_("X and Y are"),
                      {{"km", N_("Kilometres")},
                       {"metres", N_("Metres")},
                       {"degrees", N_("Longitude and latitude")}},
                      TRUE},
    [LAYBY_ASK_PRIORITIES] = {"priorities",
                              N_("Most important"),
                              {{"highest", N_("The highest number")},
                               {"lowest", N_("The lowest number")}},
                              TRUE},
    [LAYBY_ASK_REPEATED_IDS] = {"repeated-ids",
                                N_("Repeated ids"),
                                {{"refuse", N_("Are mistakes")},
                                 {"number", N_("Are further orders")}},
                                TRUE},
    [LAYBY_ASK_BAD_ROWS] = {"bad-rows",
                            N_("Rows with bad cells"),
                            {{"refuse", N_("Stop the import")}, {"skip", N_("Are left out")}}},
};

const LaybyQuestionInfo *layby_question_info(LaybySheetQuestion question) {
  return &questions[question];
}

int layby_question_find_answer(LaybySheetQuestion question, const char *id) {
  for (int answer = 0; id && questions[question].answers[answer].id; answer++)
    if (g_ascii_strcasecmp(id, questions[question].answers[answer].id) == 0)
      return answer;
  return LAYBY_NO_ANSWER;
}
