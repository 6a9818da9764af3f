/* Pressure on the real face of a meridian's wall, where the model says where that lies. */
#ifndef FRAMEWORK_STRUCTURE_WALL_FACES_H
#define FRAMEWORK_STRUCTURE_WALL_FACES_H

#include "structure/load_samples.h"

/* From the drawn meridian to the face that this pressure acts on, along the normal; 0 for a wall
 * without an offset. */
double face_distance(const element *element, const kv_load *pressure, double fraction);
double middle_distance(const element *element, double fraction);

/* Adds what the face takes beyond the drawn meridian: along the normal to `further`, and along the
 * wall to the load's forces. */
void face_add_pressure(const application *load, const element *element, const kv_load *pressure,
                       samples *further);

/* Adds what the weight of the wall's middle has beyond that of the drawn meridian. */
void middle_add_weight(const application *load, const element *element, const kv_load *gravity);

/* Adds the pressure of one load on the ledges between the faces of neighbouring cells. */
void faces_add_ledges(structure *structure, size_t load_number);

/* The pressure at an end of a line. */
double pressure_at_end(const structure *structure, const element *element, const kv_load *pressure,
                       size_t end);

#endif
