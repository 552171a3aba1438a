// Records one kind of event: a counter, a sticky flag, and the address of the first occurrence.
// The outputs show an event in the next cycle. An event in the same cycle as a clear is kept.
module NAME_ram_events #(
  parameter AddressBits = 8,
  parameter CountBits   = 16,
  parameter Stages      = 0
) (
  input  wire                   clk_i,
  input  wire                   rst_i,
  input  wire                   event_i,
  input  wire [AddressBits-1:0] address_i,
  input  wire                   clear_count_i,
  input  wire                   clear_seen_i,
  output wire [CountBits-1:0]   count_o,  // Saturates.
  output wire                   seen_o,
  output wire [AddressBits-1:0] address_o
);

  // The flags of a combinational decoder arrive late in the cycle. The logic is then retimed: the
  // inputs are registered first, and the outputs show the next state.
  localparam Retimed = Stages == 0;

  wire reset, comes, clears_count, clears_seen;
  wire [AddressBits-1:0] address;

  NAME_ram_delay #(
    .Bits  (AddressBits + 4),
    .Cycles(Retimed ? 1 : 0)
  ) u_inputs (
    .clk_i  (clk_i),
    .clear_i(1'b0),
    .d_i    ({rst_i, event_i, clear_count_i || rst_i, clear_seen_i, address_i}),
    .q_o    ({reset, comes, clears_count, clears_seen, address})
  );

  reg [CountBits-1:0] count_q, count_d;
  reg [AddressBits-1:0] address_q, address_d;
  reg seen_q, seen_d;
  initial {count_q, seen_q, address_q} = 0;

  always @* begin
    {count_d, seen_d, address_d} = {count_q, seen_q && !clears_seen, address_q};
    if (comes && !(&count_q)) count_d = count_q + 1'b1;
    if (clears_count) count_d = 0;
    if (comes && clears_count && !reset) count_d[0] = 1'b1;
    if (comes && !seen_d) {seen_d, address_d} = {1'b1, address};
    if (reset) {seen_d, address_d} = 0;
  end

  always @(posedge clk_i) {count_q, seen_q, address_q} <= {count_d, seen_d, address_d};

  assign count_o = Retimed ? count_d : count_q;
  assign seen_o = Retimed ? seen_d : seen_q;
  assign address_o = Retimed ? address_d : address_q;

endmodule
