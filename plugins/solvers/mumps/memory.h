#ifndef MUMPS_MEMORY_H
#define MUMPS_MEMORY_H

/* In megabytes: what the machine, the control group and the limit on this process leave. INFINITY
 * if none of them says. */
double memory_available(void);

#endif
