#ifndef MERIDIAN_DISTORTION_H
#define MERIDIAN_DISTORTION_H

#include "outline.h"

/* A copy of the outline, moved by the request's distortion. */
kv_status outline_distort(const outline *perfect, const kv_mesh_request *request,
                          kv_context *context, const outline **distorted);

#endif
