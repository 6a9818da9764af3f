#ifndef MUMPS_MEMORY_H
#define MUMPS_MEMORY_H

/* In megabytes, or INFINITY if nothing says. The first is what the limits on this process leave;
 * the second is also within what the machine and the control group leave. */
double memory_within_limits(void);
double memory_available(void);

#endif
