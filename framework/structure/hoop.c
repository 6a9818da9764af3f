#include "structure/hoop.h"

bool is_hoopwise(const structure *structure, const char *unknown) {
    const char *const *names = structure->mesh->names->hoopwise;
    return names && is_among(names, unknown);
}

static bool acts_hoopwise(const structure *structure, const load_part *part) {
    const kv_geometry_names *names = structure->mesh->names;
    bool acts = false;
    if (part->kind == LOAD_FORCE || part->kind == LOAD_MOMENT) {
        const char *const *unknowns =
            part->kind == LOAD_FORCE ? names->translations : names->rotations;
        for (size_t i = 0; i < KV_LENGTH(part->numbers) && unknowns[i]; i++) {
            acts = acts ||
                   (kv_as_number(part->numbers[i]) != 0 && is_hoopwise(structure, unknowns[i]));
        }
    }
    for (size_t i = 0; part->kind == LOAD_DISPLACEMENT && i < kv_count(part->size); i++) {
        acts = acts || is_hoopwise(structure, kv_key(kv_item(part->size, i)));
    }
    return acts;
}

bool model_moves_hoopwise(const structure *structure) {
    const kv_problem *problem = structure->problem;
    const load_list *loads = &structure->model->loads;
    bool moves = false;
    for (size_t i = 0; i < loads->part_count; i++) {
        const load_part *part = &loads->parts[i];
        moves = moves ||
                (problem->roles[part->load] != KV_LOAD_UNUSED && acts_hoopwise(structure, part));
    }
    for (size_t i = 0; i < problem->probes.count; i++) {
        moves = moves || is_hoopwise(structure, problem->probes.requests[i].quantity);
    }
    for (size_t i = 0; i < structure->model->constraints.count; i++) {
        const constraint *constraint = &structure->model->constraints.items[i];
        for (size_t k = 0; k < constraint->term_count; k++) {
            moves = moves || is_hoopwise(structure, constraint->terms[k].unknown);
        }
    }
    return moves;
}
