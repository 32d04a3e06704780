//! The contents of all channels as one small id, with sending and receiving on ids.
//!
//! Queues are the nodes of a trie, so a queue shares all but its last message with its parent and
//! takes constant space. Appending is one look-up. Removing the front rebuilds the queue from its
//! nearest ancestor whose remainder is known, and remembers the remainders on the way.

use rustc_hash::FxHashMap;

use super::{Slices, id, table_bytes};
use crate::system::{Channel, Message, Post};

id! {
    /// A sequence of messages. A queue's id is above that of each of its prefixes.
    Queue
}

id! {
    /// One queue for each channel.
    Contents
}

impl Queue {
    const EMPTY: Queue = Queue::new(0);
}

impl Contents {
    pub(crate) const EMPTY: Contents = Contents::new(0);
}

/// A queue that is not empty.
#[derive(Clone, Copy)]
struct Node {
    front: Message,
    back: Message,
    without_back: Queue,
    /// Known once it has been asked for.
    without_front: Option<Queue>,
}

/// Every queue and every tuple of queues that has been met.
pub(crate) struct Channels {
    /// `None` for the empty queue.
    nodes: Vec<Option<Node>>,
    children: FxHashMap<(Queue, Message), Queue>,
    tuples: Slices<Queue>,
    /// Room for the tuple under construction.
    scratch: Vec<Queue>,
}

impl Channels {
    pub(crate) fn new(count: usize) -> Channels {
        let (mut tuples, scratch) = (Slices::new(), vec![Queue::EMPTY; count]);
        tuples.intern(&scratch);
        Channels {
            nodes: vec![None],
            children: FxHashMap::default(),
            tuples,
            scratch,
        }
    }

    /// Returns `contents` with the message appended to its channel.
    pub(crate) fn send(&mut self, contents: Contents, post: Post) -> Contents {
        let queue = self.append(self.queue(contents, post.channel), post.message);
        self.replace(contents, post.channel, queue)
    }

    /// Returns `contents` without the message, if that is at the front of its channel.
    #[inline]
    pub(crate) fn receive(&mut self, contents: Contents, post: Post) -> Option<Contents> {
        let queue = self.queue(contents, post.channel);
        if self.nodes[queue.index()]?.front != post.message {
            return None;
        }
        let rest = self.without_front(queue);
        Some(self.replace(contents, post.channel, rest))
    }

    /// Undoes the last send on `channel`, unless it is empty.
    pub(crate) fn unsend(
        &mut self,
        contents: Contents,
        channel: Channel,
    ) -> Option<(Contents, Post)> {
        let (rest, message) = self.split_back(self.queue(contents, channel))?;
        Some((
            self.replace(contents, channel, rest),
            Post { channel, message },
        ))
    }

    #[inline]
    pub(crate) fn queue(&self, contents: Contents, channel: Channel) -> Queue {
        self.tuples.get(contents.index())[channel.index()]
    }

    /// Returns all but the last message of `queue`, and that message.
    pub(crate) fn split_back(&self, queue: Queue) -> Option<(Queue, Message)> {
        self.nodes[queue.index()].map(|node| (node.without_back, node.back))
    }

    /// The number of [`Contents`] so far.
    pub(crate) fn len(&self) -> usize {
        self.tuples.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        let children = table_bytes::<(Queue, Message, Queue)>(self.children.len());
        size_of_val(&self.nodes[..]) + children + self.tuples.bytes()
    }

    fn append(&mut self, queue: Queue, message: Message) -> Queue {
        *self.children.entry((queue, message)).or_insert_with(|| {
            let parent = self.nodes[queue.index()];
            self.nodes.push(Some(Node {
                front: parent.map_or(message, |parent| parent.front),
                back: message,
                without_back: queue,
                without_front: parent.is_none().then_some(Queue::EMPTY),
            }));
            Queue::new(self.nodes.len() - 1)
        })
    }

    fn without_front(&mut self, mut queue: Queue) -> Queue {
        let (mut rest, mut pending) = (Queue::EMPTY, Vec::new());
        while let Some(node) = self.nodes[queue.index()] {
            if let Some(known) = node.without_front {
                rest = known;
                break;
            }
            pending.push((queue, node));
            queue = node.without_back;
        }
        for (queue, node) in pending.into_iter().rev() {
            rest = self.append(rest, node.back);
            self.nodes[queue.index()] = Some(Node {
                without_front: Some(rest),
                ..node
            });
        }
        rest
    }

    fn replace(&mut self, contents: Contents, channel: Channel, queue: Queue) -> Contents {
        self.scratch
            .copy_from_slice(self.tuples.get(contents.index()));
        self.scratch[channel.index()] = queue;
        Contents::new(self.tuples.intern(&self.scratch))
    }
}
