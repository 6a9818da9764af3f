/* Springs and elements that act one way. */
#ifndef FRAMEWORK_ASSEMBLY_CONTACTS_H
#define FRAMEWORK_ASSEMBLY_CONTACTS_H

#include "assembly/assembly.h"

/* Whether a point of one of an element's beds acts at this penetration. At zero it does. */
bool contact_is_closed(const assembly *assembly, const bed_source *source, size_t point,
                       double penetration);

/* Whether it also presses, by more than rounding. Only such a point resists a buckling mode. */
bool contact_presses(const assembly *assembly, const bed_source *source, size_t point,
                     double penetration);

bool element_is_slack(const assembly *assembly, const element *element);

/* Adds an element's one-way springs to the workspace. Those at nodes are not its own, so their
 * forces go straight to the residual. */
void contacts_add(assembly *assembly, const element *element, bool with_tangent);

/* Holds them all closed; or as they are in the trial state. */
void contacts_close(assembly *assembly);
void contacts_hold(assembly *assembly);

#endif
