/* Compare's page of many masks: a row for each, with a small blanket for each K or method. A click on one
 * leads to Watch. */
#pragma once

#include "shell/shell.h"

#define RBP_TYPE_TABLE_PAGE (rbp_table_page_get_type())
G_DECLARE_FINAL_TYPE(RbpTablePage, rbp_table_page, RBP, TABLE_PAGE, RbpView)
