// Launches a word into the decoder, and captures its outputs one fast cycle after its last
// register. A pipeline gets a word in every fast cycle: the previous one, and then the new one.
//
// The word is stable before the strobe and the capture is stable after it, so only the strobe
// needs a synchroniser.

`default_nettype none

module delay_probe #(
  parameter N      = 32,
  parameter K      = 16,
  parameter Stages = 0
) (
  input  wire           clk_i,
  input  wire           fast_clk_i,    // At least half as fast as clk_i.
  input  wire [N-1:0]   word_i,        // Stable from start_i to done_o.
  input  wire           start_i,
  output wire           done_o,
  output reg  [N+K+1:0] answer_o,      // {codeword, message, uncorrectable, corrected}
  output reg  [7:0]     control_o,     // The word's low byte, captured with no decoder between.
  output wire           enable_late_o  // One of the two registers loaded in the wrong cycle.
);

  initial {answer_o, control_o} = 0;

  // Each change of request_q asks for one launch. It travels along strobe_q, and comes back through
  // reply_q when the capture is done. passing[i] is high in the cycle in which it is at place i.
  localparam Launch = 2, Capture = Launch + 1 + Stages;

  reg request_q;
  reg [2:0] reply_q;
  reg [Capture+1:0] strobe_q;
  initial {request_q, reply_q, strobe_q} = 0;
  /* verilator lint_off UNUSEDSIGNAL */
  wire [Capture:0] passing = strobe_q[Capture:0] ^ strobe_q[Capture+1:1];
  /* verilator lint_on UNUSEDSIGNAL */

  always @(posedge clk_i) begin
    request_q <= request_q ^ start_i;
    reply_q <= {reply_q[1:0], strobe_q[Capture+1]};
  end
  assign done_o = reply_q[2] != reply_q[1];

  // The host finds the two enables in the routed netlist by these names.
  reg launch_q, capture_q;
  reg [N-1:0] launched_q;
  initial {launch_q, capture_q, launched_q} = 0;
  wire corrected, uncorrectable;
  wire [N-1:0] codeword;
  wire [K-1:0] message;
  /* verilator lint_off UNUSEDSIGNAL */
  wire [N+7:0] padded = {8'b0, launched_q};
  wire answered;
  /* verilator lint_on UNUSEDSIGNAL */

  core u_core (
`ifdef PIPELINED
    .clk_i          (fast_clk_i),
    .rst_i          (1'b0),
    .valid_i        (1'b1),
    .valid_o        (answered),
`endif
    .received_i     (launched_q),
    .codeword_o     (codeword),
    .message_o      (message),
    .corrected_o    (corrected),
    .uncorrectable_o(uncorrectable)
  );
`ifndef PIPELINED
  assign answered = 1'b1;
`endif

  // An enable has many loads. If it came a cycle late, the decoder would have had two periods. So
  // each also loads a check flip-flop with a signal that is high only in the right cycle.
  reg launch_on_time_q, capture_on_time_q;
  initial {launch_on_time_q, capture_on_time_q} = 0;
  assign enable_late_o = !(launch_on_time_q && capture_on_time_q);

  always @(posedge fast_clk_i) begin
    strobe_q <= {strobe_q[Capture:0], request_q};
    launch_q <= passing[Launch-1];
    capture_q <= passing[Capture-1];
    if (launch_q) {launched_q, launch_on_time_q} <= {word_i, passing[Launch]};
    if (capture_q) begin
      answer_o <= {codeword, message, uncorrectable, corrected};
      control_o <= padded[7:0];
      capture_on_time_q <= passing[Capture];
    end
  end

endmodule

`default_nettype wire
