/* Reads and updates account 1 as the user of its arguments, or of its environment. */
#include <adabasx.h>
#include <stdio.h>

static void attempt(const char *command) {
    CB_PAR cb = {.cb_isn = 1, .cb_fmt_buf_lng = 7, .cb_rec_buf_lng = 3, .cb_cop1 = command[0] == 'A' ? 'H' : ' '};
    memcpy(cb.cb_cmd_code, command, 2);
    CB_SET_FD(&cb, 1, 1);
    adabas(&cb, "BA,3,U.", (char[]){"100"});
    uint16_t subcode;
    memcpy(&subcode, (char *)&cb.cb_add2 + 2, sizeof subcode);
    printf(" %d/%d", cb.cb_return_code, cb.cb_return_code == 0 ? 0 : subcode);
}

int main(int count, char **arguments) {
    if (count == 3) {
        lnk_set_uid_pw(1, arguments[1], arguments[2]);
    }
    printf("rsp");
    attempt("L1");
    attempt("A1");
}
