#include "modes/coupling_stiffness.h"

#include "structure/links.h"

#include <kevalas/numeric.h>

/* To second order, a rotation a moves the tip of an arm r by a x r + a x (a x r)/2. With the force
 * f that the coupling exerts there, the second term gives
 *
 *     K = sum of ((f r' + r f')/2 - (f.r) I). */
void coupling_geometric_stiffness(const assembly *base, size_t number, double *stiffness) {
    const structure *structure = base->structure;
    const kv_mesh *mesh = structure->mesh;
    const coupling *coupling = &structure->couplings[number];
    double dyad[3][3] = {{0}}; /* the sum of f r' */
    for (size_t n = 0; n < coupling->row_count; n++) {
        const constraint_row *row = &structure->rows[coupling->first_row + n];
        for (size_t i = 0; row->slack != KV_NONE && i < row->terms.count; i++) {
            const dof *unknown = &structure->dofs[row->terms.dofs[i]];
            const double force = -base->trial.residual[row->slack] * row->terms.factors[i];
            if (unknown->kind == KV_TRANSLATION) {
                double *sum = dyad[index_among(mesh->names->translations, unknown->name)];
                kv_add_scaled(3, sum, force, mesh->nodes[unknown->node].position);
                kv_add_scaled(3, sum, -force, mesh->nodes[coupling->node].position);
            }
        }
    }
    const size_t count = count_names(mesh->names->rotations);
    for (size_t entry = 0; entry < count * count; entry++) {
        const size_t i = rotation_axis(mesh->names, entry / count);
        const size_t j = rotation_axis(mesh->names, entry % count);
        stiffness[entry] =
            (dyad[i][j] + dyad[j][i]) / 2 - (i == j) * (dyad[0][0] + dyad[1][1] + dyad[2][2]);
    }
}
