/* The four Galilean satellites and Jupiter's spin axis, relative to Jupiter's centre. ICRF axes, km, days.
   Forces: J2, J4, J6, mutual attraction, Sun, Saturn, and small empirical radial and along-track terms.
   Integrator: explicit Stormer multistep with compensated summation. Called from integration.py. */
#include <math.h>
#include <string.h>

#define ORDER 12
#define FOR(i, n) for (int i = 0; i < (n); i++)
#define PAST(j) f[(n + 16 - (j)) & 15] /* accelerations j steps ago */

typedef struct { /* same order as state.tsv */
    double state[24], gm_jupiter, gm[4], j2, j4, j6, ra, dec, inertia, radial[4], along[4];
} Parameters;

static const double R2 = 71492. * 71492., SPIN = 15.19372; /* km^2, rad/day */
static const double GM_FAR[2] = {1.32712440041e11 * 86400 * 86400, 3.79405852e7 * 86400 * 86400};

static inline double dot(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
static inline double inverse_cube(const double *a) { double s = dot(a, a); return 1 / (s * sqrt(s)); }
static inline void cross(const double *a, const double *b, double *out) {
    out[0] = a[1] * b[2] - a[2] * b[1], out[1] = a[2] * b[0] - a[0] * b[2], out[2] = a[0] * b[1] - a[1] * b[0];
}

/* table: Sun and Saturn from the system's barycentre every 2 days; t: days since its first row; k: the pole. */
static void forces(const Parameters *p, const double *table, double t, const double *x, const double *k,
                   double *acc, double *k_rate) {
    double far[6], centre[3] = {0}, recoil[3] = {0}, torque[3] = {0}, w[3], d[3], total = p->gm_jupiter;
    int row = (int)(t / 2);
    double u = t / 2 - row;
    FOR(i, 4) { total += p->gm[i]; FOR(c, 3) centre[c] += p->gm[i] * x[3 * i + c]; }
    FOR(c, 6) far[c] = table[6 * row + c] * (1 - u) + table[6 * row + 6 + c] * u + centre[c % 3] / total;

    FOR(i, 4) { /* Jupiter; dN is the derivative of Legendre's P_N at the sine of the latitude */
        const double *r = x + 3 * i;
        double ir = 1 / sqrt(dot(r, r)), ir3 = ir * ir * ir, q = R2 * ir * ir, s = dot(r, k) * ir, s2 = s * s;
        double d2 = 3 * s, d3 = 7.5 * s2 - 1.5, d4 = s * (17.5 * s2 - 7.5), d5 = ((315 * s2 - 210) * s2 + 15) / 8;
        double d6 = s * ((693 * s2 - 630) * s2 + 105) / 8, d7 = (((3003 * s2 - 3465) * s2 + 945) * s2 - 35) / 16;
        double on_r = (-1 + q * (p->j2 * d3 - 1.5 * p->radial[i] + q * (p->j4 * d5 + q * p->j6 * d7))) * ir3;
        double on_k = -q * (p->j2 * d2 + q * (p->j4 * d4 + q * p->j6 * d6)) * ir * ir;
        cross(r, k, w);
        FOR(c, 3) {
            double g = on_r * r[c] + on_k * k[c];
            acc[3 * i + c] = p->gm_jupiter * (g - p->along[i] * w[c] * ir3);
            recoil[c] += p->gm[i] * g;
            torque[c] -= p->gm[i] * on_k * w[c];
        }
    }
    FOR(j, 4) FOR(i, j) { /* mutual attraction */
        FOR(c, 3) d[c] = x[3 * j + c] - x[3 * i + c];
        double g = inverse_cube(d);
        FOR(c, 3) acc[3 * i + c] += p->gm[j] * g * d[c], acc[3 * j + c] -= p->gm[i] * g * d[c];
    }
    FOR(b, 2) { /* Sun and Saturn */
        const double *s = far + 3 * b;
        double g = GM_FAR[b] * inverse_cube(s);
        FOR(c, 3) recoil[c] -= g * s[c];
        if (b == 0) { cross(s, k, w); FOR(c, 3) torque[c] += 3 * p->j2 * R2 * g / dot(s, s) * dot(s, k) * w[c]; }
        FOR(i, 4) {
            FOR(c, 3) d[c] = s[c] - x[3 * i + c];
            g = GM_FAR[b] * inverse_cube(d);
            FOR(c, 3) acc[3 * i + c] += g * d[c];
        }
    }
    FOR(i, 12) acc[i] += recoil[i % 3];
    FOR(c, 3) k_rate[c] = torque[c] / (p->inertia * R2 * SPIN);
}

/* Write `rows` states (12 positions, 12 velocities) to out, one every `every` steps of h days from t0. */
void run(const Parameters *p, const double *table, const double *position_weights, const double *velocity_weights,
         double t0, double h, long rows, long every, double *out) {
    double k[3] = {cos(p->dec) * cos(p->ra), cos(p->dec) * sin(p->ra), sin(p->dec)}, k_rate[3], k_before[3];
    double f[16][12], x[12], v[12], dx[12], lost[12] = {0}, g = -h / 400;
    memcpy(x, p->state, sizeof x), memcpy(v, p->state + 12, sizeof v);
    for (int j = 1; j < ORDER; j++) { /* start the history with small Runge-Kutta-Nystrom steps */
        FOR(m, 400) {
            double t = t0 - (j - 1) * h + m * g, a1[12], a2[12], a3[12], y[12];
            forces(p, table, t, x, k, a1, k_rate);
            FOR(i, 12) y[i] = x[i] + g / 2 * v[i] + g * g / 8 * a1[i];
            forces(p, table, t + g / 2, y, k, a2, k_rate);
            FOR(i, 12) y[i] = x[i] + g * v[i] + g * g / 2 * a2[i];
            forces(p, table, t + g, y, k, a3, k_rate);
            FOR(i, 12) x[i] += g * v[i] + g * g / 6 * (a1[i] + 2 * a2[i]), v[i] += g / 6 * (a1[i] + 4 * a2[i] + a3[i]);
        }
        forces(p, table, t0 - j * h, x, k, f[16 - j], j == 1 ? k_before : k_rate);
    }
    memcpy(x, p->state, sizeof x);
    for (long n = 0;; n++) {
        forces(p, table, t0 + n * h, x, k, PAST(0), k_rate);
        if (n % every == 0) {
            FOR(i, 12) {
                double s = 0;
                FOR(j, ORDER) s += velocity_weights[j] * PAST(j)[i];
                if (n == 0) dx[i] = h * (p->state[12 + i] - h * s);
                out[i] = x[i], out[12 + i] = dx[i] / h + h * s;
            }
            out += 24;
            if (--rows == 0) return;
        }
        double s[12] = {0};
        for (int j = ORDER - 1; j > 0; j--) FOR(i, 12) s[i] += position_weights[j] * (PAST(j)[i] - PAST(0)[i]);
        FOR(i, 12) {
            dx[i] += h * h * (s[i] + PAST(0)[i]);
            double step = dx[i] - lost[i], sum = x[i] + step;
            lost[i] = (sum - x[i]) - step, x[i] = sum;
        }
        FOR(c, 3) k[c] += h * (1.5 * k_rate[c] - .5 * k_before[c]), k_before[c] = k_rate[c];
    }
}
