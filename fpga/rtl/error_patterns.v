// Lists every error pattern of up to T bits, or T + 1, one per cycle, and then starts again.
//
// A pattern is T + 1 slots, each 0 for empty or a position plus one, falling from the top slot
// down. They count like the digits of a number, slot 0 fastest. Slot 0 is the error beyond T.

`default_nettype none

module error_patterns #(
  parameter N = 32,
  parameter T = 3
) (
  input  wire         clk_i,
  input  wire         beyond_i,  // Include the patterns of T + 1 bits.
  input  wire         short_i,   // Leave out the last position.
  input  wire         step_i,
  output wire         last_o,    // These three describe the present pattern,
  output wire         clean_o,
  output wire         beyond_o,
  output reg  [N-1:0] error_o    // and this is the pattern of one cycle ago.
);

  localparam Bits = $clog2(N + 1);
  localparam [31:0] Positions = N;

  wire [Bits*(T+1)-1:0] slots;
  wire [N*(T+1)-1:0] errors;
  wire [T:0] full;

  genvar s;
  generate
    for (s = 0; s <= T; s = s + 1) begin : gen_slot
      localparam [T:0] Below = (1 << s) - 1;

      reg [Bits-1:0] slot_q;
      initial slot_q = 0;
      wire [Bits-1:0] slot_d = slot_q + 1'b1;
      assign slots[Bits*s+:Bits] = slot_q;

      if (s == T) begin : gen_top
        // A count that ends at a number first has all of its ones there.
        wire [Bits-1:0] last = Positions[Bits-1:0] - {{Bits - 1{1'b0}}, short_i};
        assign full[s] = (slot_q & last) == last;
      end else begin : gen_lower
        wire [Bits-1:0] above = slots[Bits*(s+1)+:Bits];
        assign full[s] = above == 0 || slot_d == above || (s == 0 && !beyond_i);
      end

      always @(posedge clk_i) begin
        if (step_i && (full & Below) == Below) slot_q <= full[s] ? 0 : slot_d;
      end

      // Block RAM is plentiful and LUTs are not, so a table turns the slot into its bit.
      (* rom_style = "block" *) reg [N-1:0] bit_of[0:(1<<Bits)-1];
      reg [N-1:0] error_q;
      integer i;
      initial for (i = 0; i < 1 << Bits; i = i + 1) bit_of[i] = {{N - 1{1'b0}}, i != 0} << (i - 1);
      always @(posedge clk_i) error_q <= bit_of[slot_q];
      assign errors[N*s+:N] = error_q;
    end
  endgenerate

  assign last_o = &full;
  assign clean_o = slots[Bits*T+:Bits] == 0;
  assign beyond_o = slots[0+:Bits] != 0;

  integer j;
  always @* begin
    error_o = 0;
    for (j = 0; j <= T; j = j + 1) error_o = error_o | errors[N*j+:N];
  end

endmodule

`default_nettype wire
