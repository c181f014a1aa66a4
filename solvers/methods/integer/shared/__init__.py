"""What branching and cutting share: endings, pictures, and the views of their steps."""
