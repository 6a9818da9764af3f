#include <kevalas/system.h>

#include <math.h>

kv_status kv_system_find_peak(kv_system *system, const char *quantity, kv_peak *peak,
                              kv_context *context) {
    const size_t count = kv_system_describe(system)->station_count;
    kv_context *scratch = kv_context_open(context);
    double *values = KV_ARRAY(scratch, double, count);
    const kv_status status = kv_system_read_stations(system, quantity, values, scratch);
    *peak = (kv_peak){-INFINITY, KV_NONE};
    for (size_t station = 0; station < count; station++) {
        if (values[station] > peak->value) {
            *peak = (kv_peak){values[station], station};
        }
    }
    kv_context_close(scratch);
    return status;
}

kv_status kv_system_report_peak(kv_system *system, const char *quantity, const char *dimension,
                                kv_value *results, const char *key, kv_context *context) {
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, quantity, &peak, context));
    if (peak.value > 0) {
        kv_value *report = kv_put_map(results, key);
        kv_put_number(report, "value", peak.value, dimension);
        kv_system_report_station(system, peak.station, report);
    }
    return KV_OK;
}
