/* A transaction that does what its start line says. */
#include <adabasx.h>
#include <pthread.h>
#include <rollcall.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int32_t rc;

static int16_t *of(int number) {
    static int16_t numbers[4], next;
    numbers[next = (next + 1) % 4] = (int16_t)number;
    return &numbers[next];
}

static void hold(void) {
    CB_PAR cb = {.cb_cmd_code = {'H', 'I'}, .cb_isn = 1};
    CB_SET_FD(&cb, 1, 1);
    adabas(&cb);
    printf("held %d\n", cb.cb_return_code);
}

static void *chatter(void *unused) {
    for (int32_t code, i = 0; i < 50; i++) {
        WRT(&code, "x", &(int16_t){1});
    }
    return unused;
}

int overflow(int depth) {
    return depth < 0 ? 0 : overflow(depth + 1) + 1;
}

int main(void) {
    char line[80] = "", what[80] = "";
    READ(&rc, line, of(79));
    sscanf(line, "%*s %79s", what);
#define IF(word) if (strcmp(what, word) == 0)
    IF("CRASH") {
        hold();
        *(volatile int *)NULL = 1;
    }
    IF("DEEP") overflow(0);
    IF("LOOP") for (;;) {
    }
    IF("SLEEP") exit(system("tail -f \"$ROLLCALL_SYSTEM/loadlib/trial.so\" >/dev/null"));
    IF("HOLD") hold();
    IF("DETACH") exit(system("setsid tail -f \"$ROLLCALL_SYSTEM/loadlib/trial.so\" >/dev/null &"));
    IF("SHORT") for (;;) rc = system("i=0; while [ $i -lt 300 ]; do i=$((i + 1)); done");
    IF("STUCK") {
        hold();
        rc = system("touch \"$ROLLCALL_SYSTEM/stuck\"");
        pause();
    }
    IF("THREADS") {
        pthread_t other;
        pthread_create(&other, NULL, chatter, NULL);
        chatter(NULL);
        pthread_join(other, NULL);
    }
    IF("WAIT") {
        hold();
        WRTC(&rc, "Go on?", of(6));
        fprintf(stderr, "woken with %d\n", rc);
    }
    IF("STUBBORN") for (;;) WRTC(&rc, "?", of(1));
    IF("PIECES") {
        int16_t left, count;
        WRTC(&rc, "abcdef", of(6), of(4));
        for (int i = 0; i < 4; i++) {
            i < 3 ? READ(&rc, line, of(2), &left, &count) : READR(&rc, line, of(5), &left, &count);
            printf("%d %d %.*s\n", rc, left, count, line);
        }
    }
    IF("NAP") ROLOUT(of(1000));
    IF("ABEND") ABEND(of(42));
    IF("EXIT") {
        fputs("no such account\n", stderr);
        exit(3);
    }
    IF("NEGATIVE") WRT(&rc, line, of(-1));
    IF("NOAREA") READ(&rc, NULL, of(1));
    IF("FETCH") FETCH(&rc, "TRIAL WHO", of(9));
    IF("ATTACH") {
        ATTACH(&rc, "NOSUCH", of(6));
        printf("%d", rc);
    }
    IF("WHO") {
        WRTD(&rc, getenv("ROLLCALL_USER"), of(3));
        puts("not reached");
    }
    return 0;
}
