#include "domain.h"

#include <kevalas/numeric.h>

#include <string.h>

static kv_status check_ranges(const kv_value *ranges, const kv_problem *problem,
                              kv_context *context) {
    kv_value *scaled = kv_map_create(context);
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        if (kv_problem_load_role(problem, load) == KV_LOAD_SCALED) {
            kv_put_flag(scaled, kv_problem_load_name(problem, load), true);
        }
    }
    for (size_t i = 0; i < kv_count(ranges); i++) {
        const kv_value *range = kv_item(ranges, i);
        if (!kv_resolve(scaled, kv_key(range), range, "scaled load", context)) {
            return KV_INVALID;
        }
        if (kv_number_at(range, 0) > kv_number_at(range, 1)) {
            return kv_reject(context, range, "the low end of a range comes first");
        }
    }
    return KV_OK;
}

kv_status domain_read(const kv_value *ranges, const kv_problem *problem, kv_context *context,
                      load_domain *domain) {
    const size_t count = kv_problem_load_count(problem);
    KV_TRY(check_ranges(ranges, problem, context));
    *domain = (load_domain){.problem = problem,
                            .middle = kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context),
                            .varying = KV_ARRAY(context, size_t, count),
                            .half_ranges = KV_ARRAY(context, double, count)};
    for (size_t load = 0; load < count; load++) {
        const kv_value *range = kv_get(ranges, kv_problem_load_name(problem, load));
        const double low = domain->middle[load] * (range ? kv_number_at(range, 0) : 1);
        const double high = domain->middle[load] * (range ? kv_number_at(range, 1) : 1);
        domain->middle[load] = (low + high) / 2;
        if (low != high) {
            domain->varying[domain->varying_count] = load;
            domain->half_ranges[domain->varying_count++] = (high - low) / 2;
        }
    }
    return KV_OK;
}

const double *domain_factors(const load_domain *domain, const range_end *corner,
                             kv_context *context) {
    const size_t count = kv_problem_load_count(domain->problem);
    double *factors = KV_ARRAY(context, double, count);
    kv_add_scaled(count, factors, 1, domain->middle);
    for (size_t i = 0; i < domain->varying_count; i++) {
        factors[domain->varying[i]] += corner[i] * domain->half_ranges[i];
    }
    return factors;
}

bool corner_list_add(corner_list *list, const load_domain *domain, const range_end *corner,
                     kv_context *context) {
    for (size_t k = 0; k < list->count; k++) {
        if (memcmp(list->corners[k], corner, domain->varying_count) == 0) {
            return false;
        }
    }
    range_end *copy = KV_ARRAY(context, range_end, domain->varying_count + 1);
    *KV_APPEND(context, list->corners, list->count) = memcpy(copy, corner, domain->varying_count);
    return true;
}

corner_list all_corners(const load_domain *domain, kv_context *context) {
    corner_list list = {0};
    range_end corner[domain->varying_count + 1];
    for (size_t bits = 0; bits < (size_t)1 << domain->varying_count; bits++) {
        for (size_t i = 0; i < domain->varying_count; i++) {
            corner[i] = (range_end)(bits >> i & 1 ? 1 : -1);
        }
        corner_list_add(&list, domain, corner, context);
    }
    return list;
}

kv_status elastic_domain_open(const load_domain *loads, kv_plastic_model *model,
                              kv_context *context, elastic_domain *domain) {
    *domain = (elastic_domain){.loads = loads,
                               .model = model,
                               .swings = KV_ARRAY(context, kv_load_case, loads->varying_count)};
    KV_TRY(kv_plastic_elastic_case(model, loads->middle, context, &domain->middle));
    for (size_t i = 0; i < loads->varying_count; i++) {
        double *factors = KV_ARRAY(context, double, kv_problem_load_count(loads->problem));
        factors[loads->varying[i]] = loads->half_ranges[i];
        KV_TRY(kv_plastic_elastic_case(model, factors, context, &domain->swings[i]));
    }
    return KV_OK;
}

void parameters_at_corner(const elastic_domain *domain, const kv_plastic_element *element,
                          const range_end *corner, double *parameters) {
    const size_t first = element->first_parameter;
    const size_t count = element->form->parameter_count;
    memcpy(&parameters[first], &domain->middle.parameters[first], count * sizeof(double));
    for (size_t i = 0; i < domain->loads->varying_count; i++) {
        kv_add_scaled(count, &parameters[first], corner[i], &domain->swings[i].parameters[first]);
    }
}

void apply_rows(const kv_plastic_element *element, size_t count, const double *rows,
                const double *parameters, double *values) {
    const size_t width = element->form->parameter_count;
    for (size_t i = 0; i < count; i++) {
        values[i] = kv_dot(width, &rows[i * width], &parameters[element->first_parameter]);
    }
}

void variables_at_check(const kv_plastic_model *model, const kv_plastic_element *element,
                        size_t check, const double *parameters, double *variables) {
    const kv_equilibrium_form *form = element->form;
    double stress[KV_SMALL_ORDER];
    apply_rows(element, form->stress_count,
               &form->checks[check * form->stress_count * form->parameter_count], parameters,
               stress);
    memset(variables, 0, kv_yield_set_width(model->method->surface) * sizeof(double));
    kv_yield_set_spread(model->method->surface, 1, stress, variables);
}
