/* The pages on which the planner edits the day. Make each with layby_page_new(). */
#pragma once

#include "app/pages/page.h"

#define LAYBY_TYPE_CUSTOMERS_PAGE (layby_customers_page_get_type())
G_DECLARE_FINAL_TYPE(LaybyCustomersPage, layby_customers_page, LAYBY, CUSTOMERS_PAGE, LaybyPage)

#define LAYBY_TYPE_DAY_PAGE (layby_day_page_get_type())
G_DECLARE_FINAL_TYPE(LaybyDayPage, layby_day_page, LAYBY, DAY_PAGE, LaybyPage)

#define LAYBY_TYPE_FLEET_PAGE (layby_fleet_page_get_type())
G_DECLARE_FINAL_TYPE(LaybyFleetPage, layby_fleet_page, LAYBY, FLEET_PAGE, LaybyPage)

#define LAYBY_TYPE_TRAFFIC_PAGE (layby_traffic_page_get_type())
G_DECLARE_FINAL_TYPE(LaybyTrafficPage, layby_traffic_page, LAYBY, TRAFFIC_PAGE, LaybyPage)

#define LAYBY_TYPE_RULES_PAGE (layby_rules_page_get_type())
G_DECLARE_FINAL_TYPE(LaybyRulesPage, layby_rules_page, LAYBY, RULES_PAGE, LaybyPage)
