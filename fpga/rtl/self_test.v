// Built-in self-test. It feeds the decoder a run of messages, each with every error pattern, one
// word per cycle, and checks the results. Every second word belongs to the message's partner, so
// that the data changes in each cycle. The expected result needs no delay line: it is the encoder's
// output an even number of cycles later, and the pipeline drains between messages.

`default_nettype none

module self_test #(
  parameter N         = 32,
  parameter K         = 16,
  parameter T         = 3,
  parameter Lanes     = 1,
  parameter Stages    = 0,
  parameter CountBits = 19  // A run must take fewer cycles than this can count.
) (
  input  wire                 clk_i,
  input  wire                 start_i,
  input  wire [K-1:0]         first_i,          // These five are stable until done_o.
  input  wire [5:0]           last_low_i, // The run ends where the message's low bits are these.
  input  wire [K-1:0]         partner_i,        // Where a message and its partner differ.
  input  wire                 beyond_i,         // Add the patterns of T + 1 errors.
  input  wire [7:0]           lane_i,           // The errors fall into this lane.
  output reg                  done_o,
  output wire [N-1:0]         word_o,           // To and from core_runner.
  output wire                 word_valid_o,
  input  wire [N-1:0]         received_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire [N+K+1:0]       outputs_i,        // Only an odd number of stages needs these.
  /* verilator lint_on UNUSEDSIGNAL */
  input  wire [N+K+1:0]       answer_i,
  input  wire                 answer_valid_i,
  output reg  [CountBits-1:0] clocks_o,
  output reg  [CountBits-1:0] failures_o,
  output reg  [CountBits-1:0] first_failure_o,  // The failing word's number in this run.
  output reg  [31:0]          signature_o
);

  initial {done_o, clocks_o, failures_o, first_failure_o, signature_o} = 0;

  // From a pattern's step to its result: the table, core_runner's two registers, the decoder.
  localparam Delay = 3 + Stages;
  // Bit j lies in lane j % Lanes and row j / Lanes. Only the first lanes reach into the last row.
  localparam Rows = (N + Lanes - 1) / Lanes;
  localparam [31:0] LongLanes = N - (Rows - 1) * Lanes;
  localparam [31:0] Polynomial = 32'h80200003;

  reg running_q, stepping_q, partners_turn_q;
  reg [5:0] low_q;
  reg [Delay-1:0] due_q, clean_q, beyond_q;
  reg [Stages:0] odd_q;
  initial {running_q, stepping_q, partners_turn_q, low_q, due_q, clean_q, beyond_q, odd_q} = 0;

  /* verilator lint_off UNUSEDSIGNAL */
  wire [K+5:0] first = {6'b0, first_i};
  wire [K+5:0] padded_message = {first[K+5:6], low_q};
  /* verilator lint_on UNUSEDSIGNAL */
  wire [K-1:0] message = padded_message[K-1:0] ^ (partners_turn_q ? partner_i : 0);
  wire [N-1:0] codeword, error;
  wire [Rows-1:0] pattern;
  wire last_pattern, clean, beyond;

  core_encoder u_encoder (
    .message_i (message),
    .codeword_o(codeword)
  );

  error_patterns #(
    .N(Rows),
    .T(T)
  ) u_patterns (
    .clk_i   (clk_i),
    .beyond_i(beyond_i),
    .short_i (lane_i >= LongLanes[7:0]),
    .step_i  (stepping_q),
    .last_o  (last_pattern),
    .clean_o (clean),
    .beyond_o(beyond),
    .error_o (pattern)
  );

  genvar b;
  generate
    for (b = 0; b < N; b = b + 1) begin : gen_error
      localparam [31:0] Lane = b % Lanes;
      assign error[b] = pattern[b/Lanes] && lane_i == Lane[7:0];
    end
  endgenerate

  assign word_o = codeword ^ error;
  assign word_valid_o = due_q[0];

  wire due = due_q[Delay-1];
  wire draining_ends = due && !due_q[Delay-2];
  wire last_message = low_q == last_low_i;

  integer i;
  always @(posedge clk_i) begin
    due_q <= {due_q[Delay-2:0], stepping_q};
    clean_q <= {clean_q[Delay-2:0], clean};
    beyond_q <= {beyond_q[Delay-2:0], beyond};
    odd_q[0] <= ^received_i;
    for (i = 1; i <= Stages; i = i + 1) odd_q[i] <= odd_q[i-1];

    stepping_q <= start_i || (stepping_q ? !last_pattern : draining_ends && !last_message);
    partners_turn_q <= !partners_turn_q && !(stepping_q && !due_q[0]);
    running_q <= start_i || (running_q && !(draining_ends && last_message));
    done_o <= draining_ends && last_message;
    if (start_i) low_q <= first[5:0];
    else if (draining_ends) low_q <= low_q + 1'b1;
  end

  wire data_right;
  generate
    if (Stages % 2 == 0) begin : gen_compare_answer
      assign data_right = answer_i[N+K+1:2] == {codeword, message};
    end else begin : gen_compare_a_clock_earlier
      reg right_q;
      initial right_q = 0;
      always @(posedge clk_i) right_q <= outputs_i[N+K+1:2] == {codeword, message};
      assign data_right = right_q;
    end
  endgenerate

  // Beyond T errors the data outputs are unspecified: neither checked nor in the signature.
  wire must_flag = beyond_q[Delay-1];
  wire flags_right =
      answer_valid_i && answer_i[1:0] == {must_flag, !must_flag && !clean_q[Delay-1]};
  wire failed = due && !(flags_right && (must_flag || data_right));

  // The word's own parity is in the signature too, so that a dead error generator shows.
  wire [N+K+2:0] signed_bits =
      {must_flag ? {N + K{1'b0}} : answer_i[N+K+1:2], answer_i[1:0], odd_q[Stages]};
  reg [31:0] folded;
  integer j;
  always @* begin
    folded = 0;
    for (j = 0; j < N + K + 3; j = j + 1) folded[j%32] = folded[j%32] ^ signed_bits[j];
  end

  reg any_failed_q;
  initial any_failed_q = 0;

  always @(posedge clk_i) begin
    if (running_q) clocks_o <= clocks_o + 1'b1;
    if (failed) {any_failed_q, failures_o} <= {1'b1, failures_o + 1'b1};
    if (due && !failed && !any_failed_q) first_failure_o <= first_failure_o + 1'b1;
    if (due) signature_o <= (signature_o >> 1) ^ (Polynomial & {32{signature_o[0]}}) ^ folded;
    if (start_i) {any_failed_q, clocks_o, failures_o, first_failure_o, signature_o} <= 0;
  end

endmodule

`default_nettype wire
