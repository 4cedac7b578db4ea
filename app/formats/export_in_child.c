/* The parent's part of an export: lending a child the open session, and writing what it sends. */
#include "formats/child_link.h"
#include "session/voice.h"

/* A child reads a session's file itself, but only this process knows all of an open one. */
static bool pack_open_session(const mh_export_order *order, mh_bytes *log, mh_report *report) {
    mh_board *board = mh_export_load(order, report);
    if (board) {
        mh_format_log_put(log, board);
    }
    mh_board_destroy(board);
    return board != NULL;
}

static void lend_asset(mh_format_link *link, mh_origin session) {
    mh_bytes content = {0};
    session.cancel_check = link->cancel_check;
    mh_message_put_number(&link->out,
                          mh_origin_read_asset(session, mh_bytes_span(&link->payload), &content));
    mh_format_link_send(link, MH_FORMAT_ASSET, mh_bytes_span(&content));
    MH_RELEASE(&content);
}

static void lend_voice(mh_format_link *link, mh_origin session) {
    mh_bytes answer = {0};
    session.cancel_check = link->cancel_check;
    mh_origin_answer_voice(session, mh_bytes_span(&link->payload), &answer);
    mh_message_put_number(&link->out, true);
    mh_format_link_send(link, MH_FORMAT_ASSET, mh_bytes_span(&answer));
    MH_RELEASE(&answer);
}

/* True once the result has come. Otherwise the link has the fault. */
static bool serve(mh_format_link *link, const mh_export_order *order, mh_export_output output,
                  mh_transfer *job) {
    mh_format_message kind = mh_format_link_receive(link, NULL);
    if (kind == MH_FORMAT_READY) {
        mh_format_link_expect(link, MH_WORK_JOB, mh_formats_owner(order->formats, order->format));
        kind = mh_format_link_receive(link, job);
    }
    for (; kind != MH_FORMAT_RESULT; kind = mh_format_link_receive(link, job)) {
        if (kind == MH_FORMAT_ASSET_WANTED && link->payload.count == MH_ASSET_HASH_SIZE &&
            order->session.shared) {
            lend_asset(link, order->session);
        } else if (kind == MH_FORMAT_VOICE_WANTED && order->session.shared &&
                   mh_export_takes_voice(order)) {
            lend_voice(link, order->session);
        } else if (kind == MH_FORMAT_NEW_START) {
            if (!output.rewrite_start(output.context, mh_bytes_span(&link->payload),
                                      &link->fault)) {
                return false;
            }
        } else if (kind != MH_FORMAT_OUTPUT) {
            return mh_format_link_reject(link);
        } else if (!output.put(output.context, mh_bytes_span(&link->payload), &link->fault)) {
            return false;
        }
    }
    return true;
}

bool mh_export_in_child(const mh_export_order *order, mh_export_output output, mh_report *report) {
    mh_bytes log = {0};
    if (order->session.shared && !pack_open_session(order, &log, report)) {
        return false;
    }
    mh_format_job format_job = mh_format_job_begin(report);
    mh_format_link link = {.formats = order->formats,
                           .cancel_check = mh_format_job_cancel_check(&format_job),
                           .is_unattended = order->is_unattended};
    if (mh_format_link_start(&link)) {
        mh_format_link_address(&link, MH_WORK_NONE, order->format);
        mh_format_order_put(&link.out, order);
        mh_format_link_send(&link, MH_FORMAT_WRITE, mh_bytes_span(&log));
    }
    MH_RELEASE(&log);
    bool done = false;
    bool is_sound = serve(&link, order, output, &format_job.job) &&
                    mh_format_link_take_result(&link, &done, order->title_used, report);
    mh_format_link_close(&link);
    format_job.cause = link.fault;
    return is_sound
               ? done
               : mh_format_job_end(&format_job, false, "export", mh_path_name(order->session.path));
}
