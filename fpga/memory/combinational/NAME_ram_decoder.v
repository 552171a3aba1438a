// The decoder, with a clock input whether or not it is pipelined. This one is not.
module NAME_ram_decoder #(
  parameter N = 54,
  parameter K = 32
) (
  input  wire         clk_i,
  input  wire [N-1:0] received_i,
  output wire [N-1:0] codeword_o,
  output wire [K-1:0] message_o,
  output wire         corrected_o,
  output wire         uncorrectable_o
);

  wire unused_clk = clk_i;

  NAME u_decoder (
    .received_i     (received_i),
    .codeword_o     (codeword_o),
    .message_o      (message_o),
    .corrected_o    (corrected_o),
    .uncorrectable_o(uncorrectable_o)
  );

endmodule
