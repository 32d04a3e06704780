// The alternating bit protocol. The sender repeats a frame until its bit is
// acknowledged, and the receiver repeats the last bit that it accepted.
// Channel 0 carries frames, channel 1 acknowledgements, and both lose messages.
scm alternating_bit :

nb_channels = 2 ;
lossy : 0 , 1

parameters :
  int frame0 ; int frame1 ; int ack0 ; int ack1 ;

automaton sender :
  initial : 0
  state 0 :                           // takes the next message from its user
    to 1 : when true ;
  state 1 :                           // sends it with bit 0
    to 1 : when true , 0 ! frame0 ;
    to 1 : when true , 1 ? ack1 ;
    to 2 : when true , 1 ? ack0 ;
  state 2 :                           // takes the next message from its user
    to 3 : when true ;
  state 3 :                           // sends it with bit 1
    to 3 : when true , 0 ! frame1 ;
    to 0 : when true , 1 ? ack0 ;     // BUG: takes a stale acknowledgement
    to 0 : when true , 1 ? ack1 ;

automaton receiver :
  initial : 0
  state 0 :                           // waits for bit 0
    to 0 : when true , 1 ! ack1 ;
    to 0 : when true , 0 ? frame1 ;
    to 1 : when true , 0 ? frame0 ;
  state 1 :                           // hands the message to its user
    to 2 : when true ;
  state 2 :                           // waits for bit 1
    to 2 : when true , 1 ! ack0 ;
    to 2 : when true , 0 ? frame0 ;
    to 3 : when true , 0 ? frame1 ;
  state 3 :                           // hands the message to its user
    to 0 : when true ;

bad_states :
  // The receiver hands over a message other than the one being sent.
  (automaton sender : in 0 : true in 2 : true in 3 : true automaton receiver : in 1 : true)
  (automaton sender : in 0 : true in 1 : true in 2 : true automaton receiver : in 3 : true)
  // The sender moves on from a message that has not been handed over.
  (automaton sender : in 2 : true automaton receiver : in 0 : true)
  (automaton sender : in 0 : true automaton receiver : in 2 : true)
