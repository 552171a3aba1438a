// What ties a memory's datapath to its encoder, its decoder and its guard, each taken alone.
module guard_properties #(
  parameter N = `N, K = `K, A = 16
) (
  input wire         clk_i,
  input wire [A-1:0] address_i, other_address_i,
  input wire [K-1:0] data_i,
  input wire [N-1:0] inject_i, word_i
);
  wire [N-1:0] written, codeword, guard, other_guard, sum_guard, first_guard;
  wire [K+1:0] result;

  dut_ram_datapath #(.Depth(1 << A), .AddressBits(A)) u_datapath (
    .clk_i(clk_i), .rst_i(1'b0), .scrub_i(1'b0), .read_i(1'b1), .tag_i(1'b1), .read_address_i(address_i),
    .write_i(2'b11), .confirm_i(1'b1), .write_address_i(other_address_i), .write_data_i(data_i),
    .inject_i(inject_i), .ram_write_word_o(written), .ram_read_word_i(word_i),
    .data_o(result[K-1:0]), .corrected_o(result[K]), .uncorrectable_o(result[K+1])
  );

  dut_ram_guard #(.AddressBits(A)) u_guards[3:0] (
    .address_i({address_i, other_address_i, address_i ^ other_address_i, {A{1'b0}}}),
    .guard_o({guard, other_guard, sum_guard, first_guard})
  );

  reg started_q = 0;
  reg [N-1:0] guard_q = 0;
  always @(posedge clk_i) {started_q, guard_q} <= {1'b1, guard};

  dut_encoder u_encoder (.message_i(data_i), .codeword_o(codeword));

  // The script connects these to the ports of the datapath's decoder.
  (* keep *) wire [N-1:0] received_i;
  (* keep *) wire [K-1:0] message_o;
  (* keep *) wire corrected_o, uncorrectable_o;

  always @* begin
    assert (written == (codeword ^ other_guard ^ inject_i));
    assert (!started_q || received_i == (word_i ^ guard_q));
    assert (result == {uncorrectable_o, corrected_o, message_o});
    assert ((guard ^ other_guard) == (sum_guard ^ first_guard));
  end
endmodule
