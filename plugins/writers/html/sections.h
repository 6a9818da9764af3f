/* The sections of the report that are words and tables, for the slots of template.html. */
#ifndef HTML_SECTIONS_H
#define HTML_SECTIONS_H

#include "page.h"

void write_title(page *on);
void write_byline(page *on);
void write_answers(page *on);
void write_model(page *on);
void write_analyses(page *on);
void write_checks(page *on);
void write_input(page *on);

#endif
