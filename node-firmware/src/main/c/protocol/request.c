#include "request.h"

bool rr_is_chained(const rr_request *asked) {
  return rr_is_type(asked, "start") || rr_is_type(asked, "tick") || rr_is_type(asked, "collect");
}

void rr_write_reply_head(const rr_request *asked, const char *type) {
  rr_json_write(asked->output,
                "{\"v\":1,\"run\":\"%s\",\"slot\":%d,\"seq\":%d,\"body\":{\"type\":\"%c\"",
                asked->run, asked->slot, asked->seq, type);
}

rr_refusal rr_end_reply(const rr_request *asked) {
  rr_json_put(asked->output, "}}");
  asked->output->end(asked->output->context);
  return RR_ACCEPTED;
}

rr_refusal rr_reply_ok(const rr_request *asked) {
  rr_begin_reply(asked, "ok");
  return rr_end_reply(asked);
}

void rr_write_reason(const rr_output *output, rr_failure failure) {
  rr_json_format(
      output,
      failure.in_flash ? RR_CONSTANT(",\"detail\":\"%c\"") : RR_CONSTANT(",\"detail\":\"%s\""),
      failure.reason);
}
