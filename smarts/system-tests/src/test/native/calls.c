/* Makes the calls that its input names, one on a line, and prints each response. */
#include <adabasx.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static int call(const char *command, unsigned isn, char option, char *record) {
    CB_PAR cb = {.cb_isn = isn, .cb_cop1 = option, .cb_fmt_buf_lng = 7, .cb_rec_buf_lng = 8};
    memcpy(cb.cb_cmd_code, command, 2);
    CB_SET_FD(&cb, 0, 1);
    return adabas(&cb, "BA,8,U.", record) == 0 ? cb.cb_return_code : -1;
}

static void *count_up(void *unused) {
    char record[16] = "";
    for (int i = 0; i < 25; i++) {
        call("L4", 1, ' ', record);
        snprintf(record, sizeof record, "%08d", atoi(record) + 1);
        call("A1", 1, ' ', record);
        call("ET", 0, ' ', record);
    }
    /* The thread ends with a record held. */
    call("HI", 2, ' ', record);
    return unused;
}

static int extended(unsigned isn, uint64_t sent, char *record) {
    ACBX acbx;
    struct {
        ABD abd;
        char text[8];
    } format = {.text = "BA,8,U."};
    ABD target;
    SETACBX(&acbx);
    SETABD(&format.abd);
    SETABD(&target);
    memcpy(acbx.acbxcmd, "L1", 2);
    acbx.acbxfnr = 1;
    acbx.acbxisn = isn;
    format.abd.abdid = 'F';
    format.abd.abdloc = ' ';
    format.abd.abdsize = 8;
    format.abd.abdsend = sent;
    target.abdid = 'R';
    target.abdsize = 12;
    target.abdaddr = record;
    adabasx(&acbx, 2, (ABD *[]){&format.abd, &target});
    sprintf(record + strlen(record), "/%d", (int)target.abdrecv);
    return acbx.acbxrsp;
}

int main(void) {
    char line[200], word[100];
    while (fgets(line, sizeof line, stdin) != NULL) {
        char record[32] = "", option = ' ';
        unsigned number = 0;
        int response = 0;
        sscanf(line, "%99s %u %c", word, &number, &option);
        if (strcmp(word, "THREADS") == 0) {
            pthread_t threads[8];
            for (int i = 0; i < 16; i++) {
                i < 8 ? pthread_create(&threads[i], NULL, count_up, NULL) : pthread_join(threads[i - 8], NULL);
            }
        } else if (strcmp(word, "ID") == 0) {
            ADAID_T id;
            lnk_get_adabas_id(sizeof id, &id);
            id.s_pid = number;
            response = lnk_set_adabas_id(&id);
        } else if (strcmp(word, "FORK") == 0) {
            if (fork() == 0) {
                _exit(call("HI", number, 'R', record));
            }
            wait(&response);
            response = WEXITSTATUS(response);
        } else if (strcmp(word, "TIMEOUT") == 0) {
            response = AdaSetTimeout(0, (int)number);
        } else if (strcmp(word, "USER") == 0) {
            response = lnk_set_uid_pw(1, "BOB", NULL);
        } else if (strchr(word, '=') != NULL) {
            response = AdaSetParameter(word);
        } else {
            response =
                word[0] == 'X' ? extended(number, word[1] == 0 ? 8 : 9, record) : call(word, number, option, record);
        }
        printf("%d %s\n", response, record);
        fflush(stdout);
    }
    return 0;
}
