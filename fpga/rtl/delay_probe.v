// Launches a word into the combinational decoder, and captures its outputs one fast clock later.
//
// Only the two registers and their strobe run on the fast clock. The word is steady before the
// strobe and the capture is steady after it, so only the strobe needs synchronising.

`default_nettype none

module delay_probe #(
  parameter N = 32,
  parameter K = 16
) (
  input  wire           clk_i,
  input  wire           fast_clk_i,      // At least half as fast as clk_i.
  input  wire [N-1:0]   word_i,          // Steady from start_i to done_o.
  input  wire           start_i,
  output wire           done_o,
  output reg  [N+K+1:0] answer_o = 0,    // {codeword, message, uncorrectable, corrected}
  output reg  [7:0]     control_o = 0    // The word's low byte, captured with no decoder between.
);

  // Each change of request_q asks for one launch, and comes back through reply_q when it is done.
  reg request_q = 1'b0;
  reg [2:0] reply_q = 0;
  reg [4:0] strobe_q = 0;

  always @(posedge clk_i) begin
    request_q <= request_q ^ start_i;
    reply_q <= {reply_q[1:0], strobe_q[4]};
  end
  assign done_o = reply_q[2] != reply_q[1];

  reg launch_q = 1'b0, capture_q = 1'b0;
  reg [N-1:0] launched_q = 0;
  wire corrected, uncorrectable;
  wire [N-1:0] codeword;
  wire [K-1:0] message;

  core u_core (
    .received_i     (launched_q),
    .codeword_o     (codeword),
    .message_o      (message),
    .corrected_o    (corrected),
    .uncorrectable_o(uncorrectable)
  );

  always @(posedge fast_clk_i) begin
    strobe_q <= {strobe_q[3:0], request_q};
    launch_q <= strobe_q[2] != strobe_q[1];
    capture_q <= launch_q;
    if (launch_q) launched_q <= word_i;
    if (capture_q) begin
      answer_o <= {codeword, message, uncorrectable, corrected};
      control_o <= launched_q[7:0];
    end
  end

endmodule

`default_nettype wire
