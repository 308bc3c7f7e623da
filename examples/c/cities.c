/* Counts the employees of each city. It runs as a batch program, and from loadlib/ as the transaction *CITIES. */
#include <adabasx.h>
#include <stdio.h>

int main(void) {
    char city[20];
    CB_PAR cb = {.cb_cmd_code = {'L', '9'}, .cb_cmd_id = {'C', 'I', 'T', 'Y'}, .cb_add1 = "AJ"};
    cb.cb_fmt_buf_lng = 3;
    cb.cb_rec_buf_lng = sizeof city;
    for (;;) {
        CB_SET_FD(&cb, 1, 11);
        adabas(&cb, "AJ.", city, NULL, NULL, NULL);
        if (cb.cb_return_code != ADA_NORMAL) {
            break;
        }
        printf("%.20s %5u\n", city, cb.cb_isn_quantity);
    }
    if (cb.cb_return_code != ADA_EOF) {
        fprintf(stderr, "Response %u\n", cb.cb_return_code);
        return 8;
    }
    return 0;
}
