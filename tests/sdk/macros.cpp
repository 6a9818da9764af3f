/* An analysis that uses the SDK's macros from C++, and fails if one misbehaves. */
#include <kevalas/analysis.h>
#include <kevalas/numeric.h>

namespace {

KV_VECTORISED double sum_of(size_t count, const double *numbers) {
    const double ones[] = {1, 1, 1};
    return kv_dot(count, ones, numbers);
}

kv_status pass_on(kv_status status) {
    KV_TRY(status);
    return KV_OK;
}

bool memory_works(kv_context *context) {
    double *numbers = nullptr;
    size_t count = 0;
    *KV_APPEND(context, numbers, count) = KV_PI;
    *KV_APPEND(context, numbers, count) = *KV_NEW(context, double);
    *KV_APPEND(context, numbers, count) = KV_ARRAY(context, double, 2)[1];
    return count == 3 && sum_of(count, numbers) == KV_PI;
}

bool messages_work(kv_context *context) {
    const kv_file file = {"table.csv", "", 0};
    kv_warn(context, nullptr, "a warning");
    const kv_status statuses[] = {kv_retry(context, "step %d", 1), kv_fail(context, "a failure"),
                                  kv_reject(context, nullptr, "a %s", "refusal"),
                                  kv_reject_line(&file, 0, context, "a file")};
    return KV_LENGTH(statuses) == 4 && pass_on(statuses[0]) == KV_RETRY &&
           pass_on(statuses[1]) == KV_FAILED && statuses[2] == KV_INVALID &&
           statuses[3] == KV_INVALID;
}

kv_status prepare(const void *self, const kv_problem * /*problem*/, kv_context *context,
                  void ** /*job*/) {
    const bool is_missing = kv_index(static_cast<const kv_value *>(self), "none") == KV_NONE;
    return is_missing && memory_works(context) ? KV_OK : kv_fail(context, "memory macros fail");
}

kv_status run(void * /*job*/, kv_value * /*results*/, kv_context *context) {
    return messages_work(kv_context_open_private(context))
               ? KV_OK
               : kv_fail(context, "message macros fail");
}

constexpr kv_analysis analysis = {prepare, run};

} // namespace

KV_PLUGIN(nullptr, {KV_ANALYSIS, &analysis});
