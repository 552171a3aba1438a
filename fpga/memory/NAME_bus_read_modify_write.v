// The read-modify-write for a partial write. The request stays on the bus, and keeps the RAM, for
// 3 + Stages cycles. The merged word is written in the last. Dropping the request cancels it.
//
// The merged word is re-encoded, which would hide an upset in the old bytes. So two copies of the
// old word must agree, or the sequence restarts.
module NAME_bus_read_modify_write #(
  parameter K      = 32,
  parameter Stages = 0
) (
  input  wire           clk_i,
  input  wire           request_i,
  input  wire [K/8-1:0] mask_i,
  input  wire [K-1:0]   data_i,
  input  wire [K-1:0]   old_data_i,  // From the decoder. The RAM reads the word in every cycle.
  input  wire           uncorrectable_i,
  input  wire           suspect_i,   // This read was upset, in a way that both copies share.
  output wire           begins_o,    // These three are valid only with request_i.
  output wire           fails_o,
  output wire           ready_o,     // Write the merged word, if both bits of agrees_o are set.
  output wire [1:0]     agrees_o,    // The two copies agree: one bit for each half.
  output wire [K-1:0]   merged_o     // Equals data_i if all of mask_i is set.
);

  localparam [1:0] Idle = 2'b00, Reading = 2'b01, Writing = 2'b10;
  localparam CycleBits = $clog2(Stages + 2);
  localparam [31:0] LastCycle = Stages;

  wire [1:0] state_q;
  wire [CycleBits-1:0] cycle_q;
  reg [1:0] state_d;

  always @* begin
    case (state_q)
      Idle:    state_d = Reading;
      Reading: state_d = cycle_q == LastCycle[CycleBits-1:0] ? (suspect_i ? Idle : Writing)
                                                             : Reading;
      default: state_d = Idle;
    endcase
  end

  wire [CycleBits-1:0] cycle_d = state_q == Reading && Stages > 0 ? cycle_q + 1'b1 : 0;

  NAME_ram_triple #(
    .Bits(CycleBits + 2)
  ) u_state (
    .clk_i(clk_i),
    .d_i  ({request_i ? state_d : Idle, cycle_d}),
    .q_o  ({state_q, cycle_q})
  );

  // Each copy is the flag and the data.
  wire [K:0] second;
  (* keep, dont_touch = "true", preserve, syn_preserve = 1 *) reg [K:0] first_q;
  initial first_q = 0;
  (* keep *) always @(posedge clk_i) first_q <= {uncorrectable_i, old_data_i};

  generate
    if (Stages == 0) begin : gen_second_register
      (* keep, dont_touch = "true", preserve, syn_preserve = 1 *) reg [K:0] second_q;
      initial second_q = 0;
      (* keep *) always @(posedge clk_i) second_q <= {uncorrectable_i, old_data_i};
      assign second = second_q;
    end else begin : gen_second_read
      assign second = {uncorrectable_i, old_data_i};
    end
  endgenerate

  wire decides = (state_q & Writing) != 0;
  assign begins_o = state_q == Idle;
  assign fails_o = decides && first_q[K] && second[K];
  assign ready_o = decides && !first_q[K] && !second[K];

  wire [K/8-1:0] equal_bytes;
  assign agrees_o = {&equal_bytes[K/8-1:K/16], &equal_bytes[K/16-1:0]};

  NAME_ram_compare #(
    .Bits(K)
  ) u_copies (
    .a_i    (first_q[K-1:0]),
    .b_i    (second[K-1:0]),
    .equal_o(equal_bytes)
  );

  genvar i;
  generate
    for (i = 0; i < K / 8; i = i + 1) begin : gen_bytes
      assign merged_o[8*i+:8] = mask_i[i] ? data_i[8*i+:8] : first_q[8*i+:8];
    end
  endgenerate

endmodule
