/* A program that was written against this release of libkevalas. It takes old-column.yaml. */
#include <kevalas/kevalas.h>

#include <stdio.h>

int main(int count, char **arguments) {
    kevalas *session = kevalas_open();
    double factor = 0;
    const int failed = count != 2 || kevalas_load_file(session, arguments[1]) ||
                       kevalas_select_analysis(session, "hinge") || kevalas_run(session) ||
                       kevalas_get_number(session, "analyses.hinge.load_factor", &factor);
    printf("%s%.4f\n", kevalas_messages(session), factor);
    kevalas_close(session);
    return failed;
}
