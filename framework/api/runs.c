/* The public functions that check and run a model. */
#include "api/session.h"
#include "config/yaml.h"
#include "core/pack.h"
#include "core/team.h"
#include "results/journal.h"
#include "results/output.h"
#include "results/writers.h"
#include "run/jobs.h"

typedef struct preparation {
    run_plan plan;
    writer_list writers;
    journal *rows;
    uint64_t fingerprint;
} preparation;

static uint64_t fingerprint_of(const kevalas *session, kv_context *context) {
    uint64_t hash = hash_text(session->watching.fingerprint, kevalas_version());
    hash = hash_text(hash, session->written->where.source->text);
    hash = hash_text(hash, kv_json(session->parameters, context));
    return hash_text(hash, session->solver);
}

static kv_status prepare_alone(kevalas *session, kv_context *context, preparation *made) {
    const overrides chosen = {session->parameters, session->solver, session->jobs,
                              session->output != NULL, made->rows};
    model *built = NULL;
    session->watching.fingerprint = 0;
    yaml_warn_of_code_page(session->written->where.source, context);
    KV_TRY(model_build(&session->installed, session->written, chosen, context, &built));
    made->fingerprint = fingerprint_of(session, context);
    KV_TRY(run_prepare(built, &session->only, context, &made->plan));
    if (!session->output || !team_is_leader()) {
        return KV_OK;
    }
    KV_TRY(writers_choose(built, context, &made->writers));
    return output_check_folder(session->output, context);
}

static kv_status prepare(kevalas *session, kv_context *context, preparation *made) {
    KV_TRY(session_require_model(session, context));
    KV_TRY(session_environment(session, context));
    *made =
        (preparation){.rows = session->output ? journal_create(session->output, context) : NULL};
    const kv_status status = prepare_alone(session, context, made);
    const kv_status agreed = team_agree(team_current(), status, context);
    return status == KV_OK ? agreed : status;
}

static kv_status write_outputs(kevalas *session, const preparation *made, kv_value *results,
                               bool is_solved, checkpoint *saved, kv_context *context) {
    if (!session->output || !team_is_leader()) {
        return KV_OK;
    }
    const kv_value *names = NULL;
    kv_context *writing = kv_context_open(context);
    const kv_status status = writers_run(&made->writers, made->plan.model, results, is_solved,
                                         saved, session->output, writing, &names);
    if (names) {
        kv_value *kept = kv_map_create(session->finished);
        value_copy_items(names, true, kept);
        session->files = kept;
    }
    kv_context_close(writing);
    return status;
}

static kv_status check(kevalas *session, request *request, kv_context *context) {
    (void)request;
    preparation made;
    return prepare(session, context, &made);
}

kevalas_status kevalas_check(kevalas *session) {
    return session_call(session, check, NULL);
}

static kv_status draw(kevalas *session, request *request, kv_context *context) {
    (void)request;
    session_forget_results(session);
    if (!session->output) {
        return kv_reject(context, NULL, "a drawing needs an output folder");
    }
    preparation made;
    KV_TRY(prepare(session, context, &made));
    session->finished = kv_context_open(session->root);
    kv_value *results = kv_map_create(session->finished);
    (void)run_begin_results(&made.plan, results, context);
    return write_outputs(session, &made, results, false, NULL, context);
}

kevalas_status kevalas_draw(kevalas *session) {
    return session_call(session, draw, NULL);
}

static kv_status begin_journal(const kevalas *session, const preparation *made,
                               kv_context *context) {
    if (!made->rows) {
        return session->resumes
                   ? kv_reject(context, NULL, "resuming needs the output folder of the earlier run")
                   : KV_OK;
    }
    return team_agree(team_current(),
                      journal_begin(made->rows, made->fingerprint, session->resumes, context),
                      context);
}

static kv_status run(kevalas *session, request *request, kv_context *context) {
    (void)request;
    session_forget_results(session);
    session->watching.has_stopped = false;
    preparation made;
    KV_TRY(prepare(session, context, &made));
    KV_TRY(begin_journal(session, &made, context));
    session->finished = kv_context_open(session->root);
    kv_value *results = kv_map_create(session->finished);
    checkpoint *saved =
        session->output && team_is_leader() ? checkpoint_create(session->output, context) : NULL;
    const kv_status status = run_execute(&made.plan, saved, results, context);
    session->results = results;
    session->units = made.plan.model->checker.numbers.units;
    KV_TRY(write_outputs(session, &made, results, true, saved, context));
    if (made.rows && !session->watching.has_stopped) {
        journal_discard(made.rows);
    }
    return status;
}

kevalas_status kevalas_run(kevalas *session) {
    const kevalas_status status = session_call(session, run, NULL);
    if (session) {
        session->watching.is_asked_to_stop = false;
        session->watching.analysis = NULL;
    }
    return status;
}

void kevalas_interrupt(kevalas *session) {
    if (session) {
        session->watching.is_asked_to_stop = true;
    }
}

void kevalas_set_resume(kevalas *session, int resumes) {
    if (session) {
        session->resumes = resumes;
    }
}

void kevalas_set_listener(kevalas *session, kevalas_listener listener, void *data,
                          int with_details) {
    if (session) {
        session->watching.listener = listener;
        session->watching.listener_data = data;
        session->watching.wants_details = with_details;
    }
}

const char *kevalas_output_file(const kevalas *session, size_t index) {
    return session ? kv_key(kv_item(session->files, index)) : NULL;
}
