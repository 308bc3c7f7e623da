/* Sessions: one connection for each Adabas id and database. */
#include <errno.h>
#include <pwd.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "link.h"

enum { DEFAULT_DATABASE = 1, RESTARTED = 66, ID_LEVEL = 3 };

struct session {
    struct session *next;
    ADAID_T id;
    uint32_t database;
    int callers; /* guarded by the table's lock; the rest by its own */
    pthread_mutex_t lock;
    struct connection connection;
    bool in_transaction;
    struct credentials credentials;
    bool logged_on;
};

struct thread {
    ADAID_T current, own;
    bool has_id;
    bool own_is_private; /* nobody else can know its own id, so those sessions end with the thread */
};

static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static struct session *table;
static pthread_key_t thread_end;
static _Thread_local struct thread self;

static void pad(char *field, const char *name) {
    memset(field, ' ', NAME_LENGTH);
    memcpy(field, name, strnlen(name, NAME_LENGTH));
}

static const ADAID_T *current_id(void) {
    static _Atomic uint64_t serial;
    if (!self.has_id) {
        struct timespec now;
        struct passwd entry, *found = NULL;
        char text[1024];
        clock_gettime(CLOCK_REALTIME, &now);
        getpwuid_r(getuid(), &entry, text, sizeof text, &found);
        self.own = (ADAID_T){.s_level = ID_LEVEL, .s_size = sizeof(ADAID_T), .s_pid = (uint32_t)getpid()};
        self.own.s_timestamp = (uint64_t)now.tv_sec * 1000000 + serial++ % 1000000;
        /* Displays show the node as the job, and the program says more there than the machine. */
        pad(self.own.s_node, program_invocation_short_name);
        pad(self.own.s_user, found == NULL ? "" : found->pw_name);
        self.current = self.own;
        self.has_id = self.own_is_private = true;
        pthread_setspecific(thread_end, &self);
    }
    return &self.current;
}

/* Removes the sessions that nobody is in and that have nothing to remember, after ending those of one id. */
static void sweep(const ADAID_T *ended) {
    for (struct session **link = &table, *session; (session = *link) != NULL;) {
        bool is_ended = ended != NULL && memcmp(&session->id, ended, sizeof *ended) == 0;
        if (session->callers == 0 && (is_ended || (session->connection.socket < 0 && !session->in_transaction))) {
            *link = session->next;
            transport_close(&session->connection);
            free(session);
        } else {
            link = &session->next;
        }
    }
}

static void lock_table(void) {
    pthread_mutex_lock(&table_lock);
}

static void unlock_table(void) {
    pthread_mutex_unlock(&table_lock);
}

static void end_thread(void *ending) {
    const struct thread *thread = ending;
    lock_table();
    sweep(thread->own_is_private ? &thread->own : NULL);
    unlock_table();
}

/* A forked child is another user, and must not keep its parent's connections open. */
static void begin_child(void) {
    for (struct session *session = table; session != NULL; session = session->next) {
        transport_close(&session->connection);
    }
    table = NULL;
    self.has_id = false;
    unlock_table();
}

__attribute__((constructor)) static void initialize(void) {
    pthread_key_create(&thread_end, end_thread);
    pthread_atfork(lock_table, unlock_table, begin_child);
}

static struct session *enter(const ADAID_T *id, uint32_t database) {
    lock_table();
    struct session *session = table;
    while (session != NULL && (session->database != database || memcmp(&session->id, id, sizeof *id) != 0)) {
        session = session->next;
    }
    if (session == NULL && (session = malloc(sizeof *session)) != NULL) {
        *session = (struct session){
            .next = table, .id = *id, .database = database, .lock = PTHREAD_MUTEX_INITIALIZER, .connection.socket = -1};
        table = session;
    }
    if (session != NULL) {
        session->callers++;
    }
    unlock_table();
    return session;
}

static void leave(struct session *session) {
    lock_table();
    if (--session->callers == 0 && session->connection.socket < 0) {
        sweep(NULL);
    }
    unlock_table();
}

static bool command_is(const struct call *call, const char *codes) {
    for (; *codes != 0; codes += 2) {
        if (memcmp(AT(call->acbx, ACBX, acbxcmd), codes, 2) == 0) {
            return true;
        }
    }
    return false;
}

static void call_in(struct session *session, struct call *call) {
    struct connection *connection = &session->connection;
    ADAID_T user = session->id;
    const struct credentials *given = credentials_of_thread();
    if (given->length > 0 && (given->length != session->credentials.length ||
                              memcmp(given->text, session->credentials.text, given->length) != 0)) {
        session->credentials = *given;
        session->logged_on = false;
    }
    if (session->credentials.text[0] != 0) {
        pad(user.s_user, (const char *)session->credentials.text);
    }
    if (!transport_is_alive(connection)) {
        transport_close(connection);
        session->logged_on = false;
        if (!transport_open(connection, session->database, &user, call->big)) {
            respond(call, ADA_ANACT, 0);
            return;
        }
        /* Without this, the rest of a transaction would commit although its beginning went with the connection. */
        if (session->in_transaction && !command_is(call, "BT")) {
            session->in_transaction = false;
            respond(call, ADA_TABT, RESTARTED);
            return;
        }
    }
    if (!session->logged_on && !(session->logged_on = log_on(connection, &session->credentials, call, &user))) {
        return;
    }
    if (!transport_call(connection, call, &user)) {
        transport_close(connection);
        respond(call, ADA_SYSCE, 0);
        return;
    }
    uint64_t response = GET(call->acbx, ACBX, acbxrsp, call->big);
    if (response == ADA_TABT || (response == ADA_NORMAL && command_is(call, "ETBTCLOP"))) {
        session->in_transaction = false;
    } else if (response == ADA_NORMAL && command_is(call, "L4L5L6S4HIN1N2A1A4E1")) {
        session->in_transaction = true;
    }
    if (response == ADA_NORMAL && command_is(call, "CL")) {
        transport_close(connection);
    }
}

pthread_mutex_t rollcall_channel_lock = PTHREAD_MUTEX_INITIALIZER;

/* An online program is one user, whatever ids it sets, and its address space does the rest. */
static void call_online(int socket, struct call *call) {
    struct connection channel = {.socket = socket};
    fflush(stdout);
    pthread_mutex_lock(&rollcall_channel_lock);
    if (!transport_call(&channel, call, NULL)) {
        respond(call, ADA_SYSCE, 0);
    }
    pthread_mutex_unlock(&rollcall_channel_lock);
}

void session_call(struct call *call) {
    uint64_t given = GET(call->acbx, ACBX, acbxdbid, call->big);
    uint32_t database = (uint32_t)(given != 0 ? given : (uint64_t)setting_number(DBID, DEFAULT_DATABASE));
    PUT(call->acbx, ACBX, acbxdbid, call->big, database);
    int channel = channel_of_this_process();
    struct session *session = channel < 0 ? enter(current_id(), database) : NULL;
    if (session != NULL) {
        pthread_mutex_lock(&session->lock);
        call_in(session, call);
        pthread_mutex_unlock(&session->lock);
        leave(session);
    } else if (channel >= 0) {
        call_online(channel, call);
    } else {
        respond(call, ADA_ANACT, 0);
    }
    PUT(call->acbx, ACBX, acbxdbid, call->big, given);
}

int lnk_set_adabas_id(const void *id) {
    if (id == NULL) {
        return -1;
    }
    current_id();
    memcpy(&self.current, id, sizeof self.current);
    return 0;
}

int lnk_get_adabas_id(int size, void *id) {
    if (id == NULL || size < 0) {
        return -1;
    }
    memcpy(id, current_id(), (size_t)size < sizeof(ADAID_T) ? (size_t)size : sizeof(ADAID_T));
    self.own_is_private &= memcmp(&self.current, &self.own, sizeof self.own) != 0;
    return 0;
}
