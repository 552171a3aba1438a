// A write buffer with a bypass, which makes a block RAM read-first. Each write is delayed by one
// cycle, and a read of its address in that cycle takes the word from the buffer.
module NAME_ram_write_buffer #(
  parameter AddressBits = 8,
  parameter N           = 54
) (
  input  wire                   clk_i,
  input  wire                   read_i,
  input  wire [AddressBits-1:0] read_address_i,
  output wire [N-1:0]           read_word_o,
  input  wire                   write_i,
  input  wire [AddressBits-1:0] write_address_i,
  input  wire [N-1:0]           write_word_i,

  input  wire [N-1:0]           ram_read_word_i,
  output wire                   ram_write_o,
  output wire [AddressBits-1:0] ram_write_address_o,
  output reg  [N-1:0]           ram_write_word_o
);

  // The ECC protects the buffered word, and TMR its enable and address. The parity bit blocks a
  // write that an upset voter would send to a wrong address.
  wire waiting, parity;
  wire [AddressBits-1:0] voted_address;

  NAME_ram_triple #(
    .Bits(AddressBits + 2)
  ) u_waiting (
    .clk_i(clk_i),
    .d_i  ({write_i, ^write_address_i, write_address_i}),
    .q_o  ({waiting, parity, voted_address})
  );

  NAME_ram_boundary #(
    .Bits(AddressBits)
  ) u_address (
    .in_i (voted_address),
    .out_o(ram_write_address_o)
  );

  NAME_ram_boundary u_write (
    .in_i (waiting && parity == ^ram_write_address_o),
    .out_o(ram_write_o)
  );

  // From the RAM's pins, in TMR, and on one net, or the scrubber could take one word for another.
  wire voted_bypass, bypass_q;

  NAME_ram_triple u_bypass (
    .clk_i(clk_i),
    .d_i  (read_i ? ram_write_o && ram_write_address_o == read_address_i : bypass_q),
    .q_o  (voted_bypass)
  );

  NAME_ram_boundary u_bypasses (
    .in_i (voted_bypass),
    .out_o(bypass_q)
  );

  reg [N-1:0] bypassed_word_q;
  initial {ram_write_word_o, bypassed_word_q} = 0;

  always @(posedge clk_i) begin
    ram_write_word_o <= write_word_i;
    if (read_i) bypassed_word_q <= ram_write_word_o;
  end

  assign read_word_o = bypass_q ? bypassed_word_q : ram_read_word_i;

endmodule
