// The generated decoder between two registers, with a count of the clocks that it takes.

`default_nettype none

module core_runner #(
  parameter N = 32,
  parameter K = 16
) (
  input  wire           clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire           rst_i,  // Only a pipelined decoder has a reset.
  /* verilator lint_on UNUSEDSIGNAL */
  input  wire [N-1:0]   word_i,
  input  wire           valid_i,
  output reg  [N-1:0]   received_o = 0,  // The word in the decoder, one clock after valid_i.
  output reg  [N+K+1:0] answer_o = 0,    // {codeword, message, uncorrectable, corrected}; held.
  output reg            valid_o = 1'b0,
  output wire [5:0]     clocks_o         // The decoder's latency, for a lone word.
);

  reg offered_q = 1'b0;
  wire answered, corrected, uncorrectable;
  wire [N-1:0] codeword;
  wire [K-1:0] message;

  core u_core (
`ifdef PIPELINED
    .clk_i          (clk_i),
    .rst_i          (rst_i),
    .valid_i        (offered_q),
    .valid_o        (answered),
`endif
    .received_i     (received_o),
    .codeword_o     (codeword),
    .message_o      (message),
    .corrected_o    (corrected),
    .uncorrectable_o(uncorrectable)
  );

  always @(posedge clk_i) begin
    {offered_q, received_o} <= {valid_i, word_i};
    valid_o <= answered;
    if (answered) answer_o <= {codeword, message, uncorrectable, corrected};
  end

`ifdef PIPELINED
  reg waiting_q = 1'b0;
  reg [5:0] clocks_q = 0;
  assign clocks_o = clocks_q;

  always @(posedge clk_i) begin
    waiting_q <= valid_i || (waiting_q && !answered);
    if (valid_i) clocks_q <= 0;
    else if (waiting_q && !answered) clocks_q <= clocks_q + 1'b1;
  end
`else
  assign answered = offered_q;
  assign clocks_o = 0;
`endif

endmodule

`default_nettype wire
