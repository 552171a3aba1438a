// The decoder, with a clock input whether or not it is pipelined. The datapath tags its own reads,
// so the decoder's valid bit is not used.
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

  wire unused_valid;

  NAME u_decoder (
    .clk_i          (clk_i),
    .rst_i          (1'b0),
    .valid_i        (1'b1),
    .received_i     (received_i),
    .valid_o        (unused_valid),
    .codeword_o     (codeword_o),
    .message_o      (message_o),
    .corrected_o    (corrected_o),
    .uncorrectable_o(uncorrectable_o)
  );

endmodule
