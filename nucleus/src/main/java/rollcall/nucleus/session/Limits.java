package rollcall.nucleus.session;

import java.time.Duration;

/**
 * What ADARUN allows.
 *
 * @param users NU
 * @param holds NH
 * @param holdsPerUser NISNHQ
 * @param commandIds NQCID
 * @param transactionTime TT
 */
public record Limits(int users, int holds, int holdsPerUser, int commandIds, Duration transactionTime) {}
