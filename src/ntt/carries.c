/* One thread carries from granule to granule. Several do each granule as if nothing came into it,
 * and then close the seams. A carry may run through a whole granule, and time must not show whether
 * it did, so that takes another pass:
 *
 * 1. In parallel: sum each granule, and note its carry out. Add 1 to its "body", the limbs after
 * the first two, and note whether that overflowed.
 * 2. In order: add each carry to the next granule's first two limbs. That tells whether the
 *    1 was due.
 * 3. In parallel: take the 1 back from each body where it was not.
 */
#include "ntt/carries.h"

#include "base/size.h"

enum { HEAD_LIMBS = 2 };

/* A granule's SEAM_WORDS */
enum {
    SEAM_LOW,
    SEAM_HIGH,
    SEAM_BIT /* first the overflow, then whether the 1 was due */
};

struct output {
    const struct bm_convolution *convolution;
    size_t rn;
    pair *carry;
};

static void carry_granules(const struct output *out, size_t first, size_t end, pair *carry)
{
    const struct bm_convolution *c = out->convolution;
    const struct bm_transform *transform = c->job->kernel->transform;
    const size_t granule = c->plan->granule;
    const uint64_t saved = transform->enter();
    for (size_t digit = first * granule; digit < end * granule;) {
        const size_t at = digit / DIGIT_UNIT * c->plan->bits;
        if (at >= out->rn)
            break;
        const struct bm_residues residues = bm_residues_from(c, digit, end * granule);
        transform->carry(c->output + at, out->rn - at, &residues, c->plan->bits, carry);
        digit += residues.count;
    }
    transform->leave(saved);
}

static void carry_in_order(const void *argument, size_t index)
{
    const struct output *out = argument;
    carry_granules(out, index, index + 1, out->carry);
}

/* A granule's part of the output, which may be cut short or empty. */
struct stretch {
    limb *head, *body;
    size_t head_limbs, body_limbs;
    uint64_t *seam;
};

static struct stretch stretch_of(const struct output *out, size_t granule)
{
    const struct bm_convolution *c = out->convolution;
    const size_t full = plan_granule_limbs(c->plan), at = min_size(granule * full, out->rn);
    const size_t limbs = min_size(full, out->rn - at), head = min_size(limbs, HEAD_LIMBS);
    return (struct stretch){c->output + at, c->output + at + head, head, limbs - head,
                            c->scratch + c->plan->at_seams + SEAM_WORDS * granule};
}

static void carry_alone(const void *argument, size_t index)
{
    const struct output *out = argument;
    const struct stretch s = stretch_of(out, index);
    pair carry = pair_of(0, 0);
    carry_granules(out, index, index + 1, &carry);
    s.seam[SEAM_LOW] = pair_low(carry);
    s.seam[SEAM_HIGH] = pair_high(carry);
    s.seam[SEAM_BIT] = kernel_ripple(out->convolution->job->kernel, s.body, s.body_limbs, 1);
}

static void close_seams(const struct output *out)
{
    pair carry = pair_of(0, 0);
    for (size_t granule = 0; granule < out->convolution->plan->length; granule++) {
        const struct stretch s = stretch_of(out, granule);
        const limb incoming[HEAD_LIMBS] = {pair_low(carry), pair_high(carry)};
        const limb due = kernel_add(out->convolution->job->kernel, s.head, s.head, s.head_limbs,
                                    incoming, s.head_limbs);
        carry = pair_add_limb(pair_of(s.seam[SEAM_LOW], s.seam[SEAM_HIGH]), due & s.seam[SEAM_BIT]);
        s.seam[SEAM_BIT] = due;
    }
}

static void settle_body(const void *argument, size_t index)
{
    const struct output *out = argument;
    const struct stretch s = stretch_of(out, index);
    (void)out->convolution->job->kernel->add(s.body, s.body, s.body_limbs, 0, s.body, 0, ALL_ONES,
                                             s.seam[SEAM_BIT]);
}

pair bm_carry_out(const struct bm_job *job, const struct bm_convolution *convolution, size_t rn)
{
    const struct bm_plan *plan = convolution->plan;
    pair carry = pair_of(0, 0);
    const struct output out = {convolution, rn, &carry};
    if (team_cancelled(job->team))
        return carry;
    if (!plan->columns) {
        carry_granules(&out, 0, plan->length, &carry);
    } else if (plan->threads == 1) {
        bm_run_tasks(job, plan, carry_in_order, &out, plan->length, plan->granule);
    } else {
        const struct bm_job summing = job_part(job, 0, 3, 4), settling = job_part(job, 3, 1, 4);
        bm_run_tasks(&summing, plan, carry_alone, &out, plan->length, plan->granule);
        if (!team_cancelled(job->team))
            close_seams(&out);
        bm_run_tasks(&settling, plan, settle_body, &out, plan->length, plan->granule);
    }
    return carry;
}
