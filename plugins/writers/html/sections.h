/* The sections of the report that are words and tables, for the slots of template.html. */
#ifndef HTML_SECTIONS_H
#define HTML_SECTIONS_H

#include "page.h"

void write_title(page *page);
void write_byline(page *page);
void write_answers(page *page);
void write_model(page *page);
void write_analyses(page *page);
void write_checks(page *page);
void write_input(page *page);

#endif
